import pytest
import yaml

from crisismon.backup.configuration import with_database, without_secrets

SECRET = "json://host/hunter2"


@pytest.mark.parametrize(
    "text",
    [
        "channels:\n  a: json://host/hunter2  # ours\nlanguage: ru\n",
        "channels: {a: 'json://host/hunter2'}\r\nlanguage: ru\r\n",
        "channels:\n  a: >-\n    json://host/hunter2\nlanguage: ru\n",
        "channels:\n  a: json://${HOST}/hunter2\nlanguage: ru\n",
        "# Было: json://old/hunter2\nchannels:\n  a: &url json://host/hunter2\n  b: *url\nlanguage: ru\n",
    ],
)
def test_a_secret_gives_way_to_a_variable_however_it_is_written(text, monkeypatch):
    monkeypatch.setenv("HOST", "host")
    cleaned, variables = without_secrets(text, {SECRET})
    keys = yaml.safe_load(cleaned)
    assert ("hunter2" in cleaned, variables, keys["language"]) == (False, ["CRISISMON_CHANNELS_A"], "ru")
    assert set(keys["channels"].values()) == {"${CRISISMON_CHANNELS_A}"}


def test_channels_with_russian_names_get_a_variable_each():
    text = f"channels:\n  совет: {SECRET}\n  банк: {SECRET}2\n"
    assert len(set(without_secrets(text, {SECRET, SECRET + "2"})[1])) == 2


def test_a_secret_that_is_already_a_variable_is_left_alone(monkeypatch):
    monkeypatch.setenv("CHAT", SECRET)
    assert without_secrets("channels:\n  a: ${CHAT}\n", {SECRET}) == ("channels:\n  a: ${CHAT}\n", [])


@pytest.mark.parametrize("url", ["postgresql://host/books", None])
@pytest.mark.parametrize(
    "text",
    [
        "",
        "# none\n",
        "{}\n",
        "{base: x}",
        "---\nbase: x\n",
        "database:\nbase: x\n",
        "base: x\ndatabase: old # a",
    ],
)
def test_the_database_key_is_set_and_the_rest_kept(text, url):
    before, after = (yaml.safe_load(each) or {} for each in (text, with_database(text, url)))
    assert {"database": None} | after == before | {"database": url}
