"""The connection to a chat model, and the names of the ways in which it fails."""

from urllib.parse import parse_qsl, urlsplit

import openai
from langchain_openai import ChatOpenAI
from pydantic import SecretStr

from agent.model.config import ModelConfig

MAX_OUTPUT_TOKENS = 4096
"""Far more than a reply needs, because a reasoning model's thoughts count against it."""
_OPENAI_URL = "https://api.openai.com/v1"


class ModelError(Exception):
    """The model cannot finish this turn. The cause is a fixed word, fit for a log line or a metric."""

    def __init__(self, cause: str) -> None:
        super().__init__(cause)
        self.cause = cause


def chat_model(config: ModelConfig) -> ChatOpenAI:
    """A client that speaks plain chat completions, which every compatible server understands."""
    url = urlsplit(config.base_url or _OPENAI_URL)
    query = dict(parse_qsl(url.query))
    key = config.api_key or "none"
    return ChatOpenAI(
        model=config.model,
        api_key=SecretStr(key),
        base_url=url._replace(query="").geturl(),
        default_query=query,
        # Azure's dated API takes the key in a header of its own.
        default_headers={"api-key": key} if "api-version" in query else None,
        timeout=config.timeout,
        # The built-in engine answers sooner than a second attempt would.
        max_retries=0,
        max_completion_tokens=MAX_OUTPUT_TOKENS,
        # LangChain would pick the Responses API by the model's name, whatever the server.
        use_responses_api=False,
        disable_streaming=True,
        # LangChain's default client is shared by the whole process, so it could not be closed.
        http_async_client=openai.DefaultAsyncHttpxClient(),
    )


def cause_of(error: Exception) -> str:
    """Why a request failed. The error's own text is never used: it can quote the key or the message."""
    match error:
        case openai.APITimeoutError():
            return "timeout"
        case openai.APIConnectionError():
            return "connection"
        case openai.APIStatusError(code="content_filter"):
            return "content_filter"
        case openai.APIStatusError():
            return f"http_{error.status_code}"
    return "malformed_reply"
