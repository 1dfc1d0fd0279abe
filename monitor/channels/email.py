"""Sends alerts by email, with many companies in one message."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import Annotated

from pydantic import BeforeValidator, Field

from monitor.channels.channel import Channel, Message, Outlet, Send
from monitor.channels.smtp import Address, Smtp


class Email(Channel):
    to: Annotated[list[Address], BeforeValidator(lambda to: [to] if isinstance(to, str) else to), Field(min_length=1)]

    @contextmanager
    def connect(self, outlet: Outlet) -> Iterator[Send]:
        from monitor.channels.email_message import compose
        from monitor.channels.mail_server import MailServer
        from monitor.channels.rendering import MessageRenderer

        writer = MessageRenderer(self.language, outlet)
        smtp = outlet.smtp
        assert smtp, "the settings refuse an email channel without a mail server"

        def send(message: Message) -> None:
            to = [message.addressee] if message.addressee else self.to
            # If a refused address has left the list, it may have been corrected, so the whole list is tried.
            recipients = message.recipients if message.recipients and set(message.recipients) <= set(to) else to
            server.send(compose(writer, message, smtp.sender, to), recipients)

        with closing(MailServer(smtp)) as server:
            yield send

    def check(self, smtp: Smtp | None) -> None:
        from monitor.channels.mail_server import MailServer

        assert smtp, "the settings refuse an email channel without a mail server"
        with closing(MailServer(smtp)) as server:
            server.open()
