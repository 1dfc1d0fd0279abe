"""Hands messages to the mail server, and explains its refusals."""

import smtplib
import socket
import ssl
from contextlib import suppress
from email.message import EmailMessage

from monitor.channels.failure import DeliveryError
from monitor.channels.smtp import Smtp, bare
from monitor.text import one_line

_PORTS = {"none": 25, "starttls": 587, "tls": 465}


class MailServer:
    """Keeps one connection for as many messages as the server takes on it."""

    def __init__(self, settings: Smtp) -> None:
        self._settings = settings
        self._port = settings.port or _PORTS[settings.security]
        self._connection: smtplib.SMTP | None = None

    def send(self, mail: EmailMessage, recipients: list[str]) -> None:
        addresses = {bare(recipient): recipient for recipient in recipients}
        try:
            refused = self._hand_over(mail, list(addresses))
        except smtplib.SMTPRecipientsRefused as error:
            # Nobody got it. After a 421, those not yet named have no answer of their own.
            last = list(error.recipients.values())[-1]
            refused = {address: error.recipients.get(address, last) for address in addresses}
            self.close()
        except OSError as error:
            self._drop()
            raise self._delivery_error(error) from None
        if refused:
            answers = "; ".join(f"{address} ({_answer(*answer)})" for address, answer in refused.items())
            raise DeliveryError(f"the mail server refused {answers}", remaining=[addresses[a] for a in refused])

    def open(self) -> smtplib.SMTP:
        """Connects, encrypted and logged in as the settings say."""
        settings = self._settings
        # Naming ourselves spares a reverse look-up, which can hang.
        address = settings.host, self._port, socket.gethostname()
        try:
            if settings.security == "tls":
                self._connection = smtplib.SMTP_SSL(*address, timeout=settings.timeout_seconds, context=self._tls())
            else:
                self._connection = smtplib.SMTP(*address, timeout=settings.timeout_seconds)
            self._connection.local_hostname = _greeting_name(self._connection)
            if settings.security == "starttls":
                self._connection.starttls(context=self._tls())
            if settings.username and settings.password:
                self._connection.login(settings.username, settings.password.get_secret_value())
        except (OSError, UnicodeError) as error:
            self._drop()
            raise self._delivery_error(error) from None
        return self._connection

    def close(self) -> None:
        # The server has answered for every message by now; a failed QUIT changes nothing.
        if self._connection:
            with suppress(OSError):
                self._connection.quit()
        self._drop()

    def _drop(self) -> None:
        if self._connection:
            self._connection.close()
        self._connection = None

    def _hand_over(self, mail: EmailMessage, addresses: list[str]) -> dict[str, tuple[int, bytes]]:
        """Sends the email, and returns the server's answer for each address that it refused."""
        sender = bare(self._settings.sender)
        if self._connection:
            try:
                return self._connection.send_message(mail, sender, addresses)
            except (smtplib.SMTPServerDisconnected, smtplib.SMTPSenderRefused):
                # Servers limit the time and the messages of one connection.
                self._drop()
        return self.open().send_message(mail, sender, addresses)

    def _tls(self) -> ssl.SSLContext:
        try:
            return ssl.create_default_context(cafile=self._settings.ca_file)
        except OSError:
            self._drop()
            raise DeliveryError("smtp.ca_file names no readable PEM certificate.", unreachable=True) from None

    def _delivery_error(self, error: Exception) -> DeliveryError:
        server = f"the mail server {self._settings.host}:{self._port}"
        match error:
            case smtplib.SMTPDataError():
                return DeliveryError(f"{server} refused the message ({_answer(error.smtp_code, error.smtp_error)}).")
            case smtplib.SMTPAuthenticationError():
                text = f"{server} refused the login ({error.smtp_code}). Check smtp.username and smtp.password."
            case smtplib.SMTPSenderRefused() if error.smtp_code >= 500:
                answer = _answer(error.smtp_code, error.smtp_error)
                text = f"{server} refused the sender ({answer}). Check smtp.sender, smtp.username and smtp.security."
                # 552 is about this message's size.
                return DeliveryError(text, unreachable=error.smtp_code != 552)
            case smtplib.SMTPResponseException():
                text = f"{server} answered {_answer(error.smtp_code, error.smtp_error)}"
            case smtplib.SMTPNotSupportedError():
                text = f"{server}: {error} Check smtp.security and smtp.port."
            case ssl.SSLCertVerificationError():
                text = f"the certificate of {server} is not trusted ({error.verify_message}). Check smtp.ca_file."
            case UnicodeError():
                text = "smtp.host, smtp.username and smtp.password must be plain ASCII."
            case _:
                text = f"cannot reach {server}: {error}. Check smtp.host, smtp.port and smtp.security."
        return DeliveryError(text, unreachable=True)


def _greeting_name(connection: smtplib.SMTP) -> str:
    """Returns this machine's name for the greeting. RFC 5321 wants a full domain name, or the address in brackets."""
    name = socket.gethostname()
    if ("." in name and name.isascii()) or not connection.sock:
        return name
    address = connection.sock.getsockname()[0]
    return f"[IPv6:{address}]" if ":" in address else f"[{address}]"


def _answer(code: int, text: bytes | str) -> str:
    return one_line(f"{code} {text.decode(errors='replace') if isinstance(text, bytes) else text}")[:200]
