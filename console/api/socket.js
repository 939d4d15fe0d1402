// Subscriptions over graphql-transport-ws, each on a socket of its own that comes back by itself.

import { apiUrl, forget, token } from "./connection.js";

/** @import { Operation } from "./client.js" */

const TOKEN_REFUSED = 4403;
const LONGEST_WAIT_SECONDS = 30;

/**
 * @template Result, Variables
 * @param {Operation<Result, Variables>} operation
 * @param {object} options
 * @param {() => NoInfer<Variables>} options.variables Read at each connection, so that a feed can resume.
 * @param {(event: Result) => void} options.onEvent
 * @param {(state: "open" | "lost" | "refused") => void} [options.onState]
 * @param {AbortSignal} options.signal
 * @returns {Promise<void>} Never rejected
 */
export async function subscribe(operation, { variables, onEvent, onState, signal }) {
  let failures = 0;

  /** @type {(bearer: string) => Promise<number>} */
  const listenUntilClosed = (bearer) =>
    new Promise((closed) => {
      const socket = new WebSocket(apiUrl().href.replace(/^http/, "ws"), "graphql-transport-ws");
      const send = (/** @type {object} */ message) => socket.send(JSON.stringify(message));
      // Closing one that is still connecting is logged as an error, so that waits until it is open.
      const close = () => socket.readyState === WebSocket.OPEN && socket.close();
      signal.addEventListener("abort", close);
      socket.onopen = () =>
        signal.aborted ? close() : send({ type: "connection_init", payload: { Authorization: `Bearer ${bearer}` } });
      socket.onmessage = ({ data }) => {
        const { type, payload } = JSON.parse(data);
        if (type === "connection_ack") {
          send({ type: "subscribe", id: "1", payload: { query: operation, variables: variables() } });
          onState?.("open");
        } else if (type === "ping") {
          send({ type: "pong" });
        } else if (type === "next" && payload.data) {
          failures = 0;
          onEvent(payload.data);
        } else if (type !== "pong") {
          close();
        }
      };
      socket.onclose = ({ code }) => {
        signal.removeEventListener("abort", close);
        closed(code);
      };
    });

  while (!signal.aborted) {
    const asked = token();
    const code = await asked
      .then((bearer) => (bearer ? listenUntilClosed(bearer) : TOKEN_REFUSED))
      .catch(() => undefined);
    if (signal.aborted) return;
    if (code === TOKEN_REFUSED) forget(asked);
    onState?.(code === TOKEN_REFUSED ? "refused" : "lost");
    const seconds = Math.min(2 ** failures++, LONGEST_WAIT_SECONDS) * (0.5 + Math.random() / 2);
    await new Promise((waited) => setTimeout(waited, seconds * 1000));
  }
}
