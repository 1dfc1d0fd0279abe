import json

from tests.support.figures import GREY, row


def test_a_chat_message_arrives_and_a_name_mentions_nobody(site, hooks):
    hooks.status = 200
    site.add_channel("chat", type="chat", url=f"json://127.0.0.1:{hooks.port}/token")
    site.assess(*(row(f"C{i}", 2023, GREY, name=f"@channel <!here> {i}") for i in range(12)))
    (request,) = hooks.requests
    posted = json.loads(request.body)
    assert "@channel" not in posted["title"] + posted["message"]
    assert "<!here> 0 is in weak financial health" in posted["message"].replace("\u200b", "")
    assert posted["type"] == "warning"
    assert "and 2 more" in posted["message"]


def test_a_chat_failure_is_retried_and_never_shows_the_address(site, hooks):
    hooks.status = 500
    site.add_channel("chat", type="chat", url=f"json://127.0.0.1:{hooks.port}/s3cret")
    site.load(row("A", 2023, GREY))
    assert "s3cret" not in site.monitor("run", code=1).err
    assert [delivery["state"] for delivery in site.json("deliveries", "list")] == ["failed"]
    site.add_channel("chat", type="chat", url="nonsense://s3cret")
    refused = site.monitor("channels", "test", "chat", code=1).err
    assert "Apprise does not know the url" in refused
    assert "s3cret" not in refused
