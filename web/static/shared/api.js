/* The HTTP API: JSON calls, streamed turns, and retries after a dropped connection. */

const RETRY_DELAYS_MS = [400, 1200, 3000];
const TIMEOUT_MS = 120_000;

/** A failed call. `status` is 0 when no answer came; `fields` names the inputs that were refused. */
export class ApiError extends Error {
  constructor(status, detail = "") {
    const problems = Array.isArray(detail) ? detail : [];
    super(problems.length ? problems.map((problem) => problem.msg).join("; ") : detail);
    this.status = status;
    this.problems = problems;
    this.fields = problems.map((problem) => problem.loc.at(-1));
  }

  get transient() {
    return [0, 502, 503, 504].includes(this.status);
  }
}

export class Api {
  /** `base` is the server's address; `headers` go with every call. */
  constructor(base, headers = {}) {
    this.base = base;
    this.headers = headers;
  }

  url(path) {
    return new URL(`api/v1/${path}`, this.base).href;
  }

  /** Calls a route and reads its answer with `read`. Every route that we call is safe to repeat. */
  async call(method, path, body, { read = readJson, accept = "application/json" } = {}) {
    const headers = { ...this.headers, Accept: accept, ...(body && { "Content-Type": "application/json" }) };
    const options = { method, headers, body: body && JSON.stringify(body), credentials: "same-origin" };
    for (let attempt = 0; ; attempt++) {
      try {
        const response = await fetch(this.url(path), { ...options, signal: AbortSignal.timeout(TIMEOUT_MS) });
        if (response.ok) return await read(response);
        throw new ApiError(response.status, (await response.json().catch(() => ({}))).detail);
      } catch (cause) {
        const error = cause instanceof ApiError ? cause : new ApiError(0, cause.message);
        if (!error.transient || attempt === RETRY_DELAYS_MS.length) throw error;
        await new Promise((resolve) => setTimeout(resolve, RETRY_DELAYS_MS[attempt]));
      }
    }
  }

  /** Posts a message and gives its Turn. Earlier events go to `onEvent(name, data)`. */
  stream(path, body, onEvent) {
    const read = (response) => readTurn(response, onEvent);
    return this.call("POST", path, body, { read, accept: "text/event-stream" });
  }
}

/** A random id that lets the server recognise a repeated request. */
export function requestId() {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

function readJson(response) {
  return response.status === 204 ? null : response.json();
}

async function readTurn(response, onEvent) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unread = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const blocks = (unread + chunk.value).split(/\r?\n\r?\n/);
    unread = blocks.pop();
    for (const { name, data } of blocks.map(parseEvent)) {
      if (name === "turn") return data;
      if (name === "error") throw new ApiError(data.status ?? 500, data.detail);
      if (name) onEvent(name, data);
    }
  }
  throw new ApiError(0, "The stream ended before the answer");
}

function parseEvent(block) {
  const lines = block.split(/\r?\n/);
  const field = (name) =>
    lines.filter((line) => line.startsWith(name)).map((line) => line.slice(name.length));
  return { name: field("event:")[0]?.trim(), data: JSON.parse(field("data:").join("\n") || "null") };
}
