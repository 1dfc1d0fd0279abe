"""Sends messages to Slack, Teams and other chats, through Apprise."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from typing import Any

from pydantic import SecretStr, field_validator

from monitor.channels.channel import Channel, Message, Outlet, Send
from monitor.channels.failure import DeliveryError
from monitor.channels.smtp import Smtp

# Apprise's kinds of message, which a service shows as colours.
_COLOURS = {"info": "info", "warning": "warning", "critical": "failure"}


class Chat(Channel):
    url: SecretStr

    @field_validator("url")
    @classmethod
    def _installed(cls, url: SecretStr) -> SecretStr:
        if not find_spec("apprise"):
            raise ValueError("chat needs Apprise. Install monitor with its extra: pip install '.[chat]'")
        return url

    @contextmanager
    def connect(self, outlet: Outlet) -> Iterator[Send]:
        from monitor.channels.rendering import MessageRenderer

        renderer = MessageRenderer(self.language, outlet)

        def send(message: Message) -> None:
            context = renderer.context(message)
            service = self._service()
            title, body = (_defuse(renderer.render(name, context)) for name in ("subject.txt", "chat.txt"))
            colour = "info" if message.overview else _COLOURS[message.notifications[0].severity]
            if not service.notify(body=body, title=title, notify_type=colour, body_format="text"):
                name = service[0].service_name
                raise DeliveryError(f"{name} did not take the message. Check the channel's url.", unreachable=True)

        yield send

    def check(self, smtp: Smtp | None) -> None:
        self._service()

    def _service(self) -> Any:
        import apprise

        # Its log can quote the address, which is the secret.
        logging.getLogger("apprise").disabled = True
        # Its own icons would be fetched from outside by every reader.
        asset = apprise.AppriseAsset(app_id="monitor", async_mode=False, image_url_mask="", image_url_logo="")
        service = apprise.Apprise(asset=asset)
        if not service.add(self.url.get_secret_value()):
            raise DeliveryError("Apprise does not know the url. A valid one is slack://…", unreachable=True)
        return service


def _defuse(text: str) -> str:
    """Breaks up @channel, <!here> and [text](address), which a chat would act on if a company's name held them."""
    return text.strip().replace("@", "@\u200b").replace("<", "<\u200b").replace("](", "]\u200b(")
