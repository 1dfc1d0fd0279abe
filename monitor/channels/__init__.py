"""Sends messages to people and programs. A new channel is one module and one line here."""

CHANNELS = {
    "chat": "monitor.channels.chat:Chat",
    "email": "monitor.channels.email:Email",
    "webhook": "monitor.channels.webhook:Webhook",
}
