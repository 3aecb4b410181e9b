import re
from dataclasses import fields
from pathlib import Path

import pytest

from shaftwise.settings import Settings, SettingsError


def test_empty_variables_leave_the_defaults():
    settings = Settings.from_environment({"SHAFTWISE_ADMIN_TOKEN": " ", "SHAFTWISE_RATE_LIMIT": ""})
    assert settings == Settings()
    assert (settings.model, settings.admin_token, settings.model_timeout) == (None, None, 30)
    assert settings.rate_limit is not None
    assert settings.data_dir.name == "shaftwise"


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("rate_limit", "60/minute", (60, 60)),
        ("rate_limit", "5 per Second", (5, 1)),
        ("rate_limit", "OFF", None),
        ("model_timeout", "2.5", 2.5),
        ("daily_model_calls", "0", 0),
        ("retention_days", "off", None),
        ("data_dir", "~/data", Path.home() / "data"),
        (
            "allowed_origins",
            "https://A.example:443/, http://b.example:81",
            ("https://a.example", "http://b.example:81"),
        ),
        ("trusted_proxies", "10.0.0.5 10.1.0.1/16", ("10.0.0.5/32", "10.1.0.0/16")),
    ],
)
def test_a_value_is_read(name, text, value):
    assert getattr(Settings.from_environment({f"SHAFTWISE_{name.upper()}": text}), name) == value


@pytest.mark.parametrize(
    ("variable", "text"),
    [
        ("SHAFTWISE_RATE_LIMIT", "0/hour"),
        ("SHAFTWISE_RATE_LIMIT", "fast"),
        ("SHAFTWISE_MODEL_TIMEOUT", "nan"),
        ("SHAFTWISE_MODEL_TIMEOUT", "-1"),
        ("SHAFTWISE_RETENTION_DAYS", "0.0"),
        ("SHAFTWISE_DATABASE_URL", "mysql://user:hunter2@host/db"),
        ("SHAFTWISE_DATABASE_URL", "postgresql://user:hunter2@host:port/db"),
        ("SHAFTWISE_CHROMA_URL", "http://user:hunter2/x"),
        ("SHAFTWISE_ALLOWED_ORIGINS", "https://a.example/shop"),
        ("SHAFTWISE_TRUSTED_PROXIES", "proxy.example"),
        ("SHAFTWISE_WEBHOOK_URL", "https://crm.example/hunter2"),
    ],
)
def test_a_bad_value_is_named_but_not_repeated(variable, text):
    with pytest.raises(SettingsError, match=variable) as raised:
        Settings.from_environment({variable: text})
    assert text not in str(raised.value)
    assert "hunter2" not in str(raised.value)


def test_secrets_stay_out_of_the_repr():
    variables = [
        "SHAFTWISE_ADMIN_TOKEN",
        "OPENAI_API_KEY",
        "SHAFTWISE_WEBHOOK_SECRET",
        "SHAFTWISE_EMBEDDING_API_KEY",
    ]
    environment = dict.fromkeys(variables, "hunter2") | {"SHAFTWISE_DATABASE_URL": "postgres://u:hunter2@h/d"}
    assert "hunter2" not in repr(Settings.from_environment(environment))


def test_the_manual_lists_exactly_the_variables():
    manual = (Path(__file__).parents[2] / "docs" / "settings.md").read_text(encoding="utf-8")
    listed = set(re.findall(r"^\| `([A-Z_]+)`", manual, flags=re.MULTILINE))
    assert listed == {setting.metadata["variable"] for setting in fields(Settings)}
