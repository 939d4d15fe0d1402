import { apiUrl, currentUser, forget, token } from "./connection.js";
import { parse } from "./json.js";

/**
 * @template Result, Variables
 * @typedef {import("@graphql-typed-document-node/core").DocumentTypeDecoration<Result, Variables>} Operation
 */
/**
 * What `ask` gives for an operation.
 * @template T
 * @typedef {T extends Operation<infer Result, never> ? { [Field in keyof Result]-?: NonNullable<Result[Field]> } : never} Answer
 */
/** @typedef {{ message: string, extensions?: { code?: string, field?: string } }} Fault */
/** @typedef {{ data?: Record<string, unknown> | null, errors?: Fault[] }} Reply */

/** Marks an operation for the tools that check it and give it its types. It is sent as written, so it holds its own fragments. */
export const graphql = /** @type {typeof import("generated/gql").graphql} */ (/** @type {unknown} */ (String));

export class Refusal extends Error {
  /** @param {Fault} fault */
  constructor({ message, extensions }) {
    super(message);
    this.code = extensions?.code;
    this.field = extensions?.field;
  }
}

/** @type {(error: unknown, ...codes: string[]) => boolean} */
export const hasCode = (error, ...codes) => error instanceof Refusal && codes.includes(error.code ?? "");

/** @type {(code: string, message: string) => Refusal} */
export const refusal = (code, message) => new Refusal({ message, extensions: { code } });

/** @type {(url: URL, request: RequestInit, bearer?: string) => Promise<Response>} */
async function send(url, request, bearer) {
  const headers = new Headers(request.headers);
  if (bearer) headers.set("Authorization", `Bearer ${bearer}`);
  try {
    return await fetch(url, { ...request, headers, credentials: "omit" });
  } catch {
    throw refusal("UNAVAILABLE", "The server cannot be reached. Check your connection, and try again.");
  }
}

/** @type {(response: Response) => Promise<Record<string, unknown>>} */
async function dataOf(response) {
  const reply = /** @type {Reply | undefined} */ (
    await response
      .text()
      .then(parse)
      .catch(() => undefined)
  );
  if (reply?.errors?.[0]) throw new Refusal(reply.errors[0]);
  if (!reply?.data) throw refusal("UNAVAILABLE", `The server gave no answer (status ${response.status}). Try again.`);
  if (Object.values(reply.data).includes(null))
    throw refusal("NOT_FOUND", "It has been deleted, or it is not shared with you.");
  return reply.data;
}

/**
 * Tries once more with a new token of the same user. No operation here has two mutations, so nothing is done twice.
 * @template T
 * @param {(bearer?: string) => Promise<T>} attempt
 * @returns {Promise<T>}
 */
export async function signedIn(attempt) {
  const [first, user] = [token(), currentUser()];
  try {
    return await attempt(await first);
  } catch (error) {
    if (!hasCode(error, "UNAUTHENTICATED") || currentUser() !== user) throw error;
    forget(first);
    return attempt(await token());
  }
}

/** @type {(query: unknown, variables: unknown) => RequestInit} */
function post(query, variables) {
  return {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify({ query, variables }),
  };
}

/**
 * @template Result, Variables
 * @param {Operation<Result, Variables>} operation
 * @param {NoInfer<Variables>} variables
 * @returns {Promise<Answer<Operation<Result, Variables>>>}
 */
export function ask(operation, variables) {
  return signedIn((bearer) => askWith(bearer, operation, variables));
}

/**
 * Throws any error, and any root field that is null, as a `Refusal`.
 * @template Result, Variables
 * @param {string | undefined} bearer
 * @param {Operation<Result, Variables>} operation
 * @param {NoInfer<Variables>} variables
 * @returns {Promise<Answer<Operation<Result, Variables>>>}
 */
export async function askWith(bearer, operation, variables) {
  const data = await dataOf(await send(apiUrl(), post(operation, variables), bearer));
  return /** @type {Answer<Operation<Result, Variables>>} */ (data);
}

/**
 * @template Result
 * @template {{ input: { file: File } }} Variables
 * @param {Operation<Result, Variables>} operation
 * @param {NoInfer<Variables>} variables
 * @returns {Promise<Answer<Operation<Result, Variables>>>}
 */
export async function upload(operation, { input }) {
  const body = new FormData();
  body.set("operations", JSON.stringify({ query: operation, variables: { input: { ...input, file: null } } }));
  body.set("map", JSON.stringify({ 0: ["variables.input.file"] }));
  body.set("0", input.file);
  // The token must last until the import ends.
  forget();
  const data = await signedIn((bearer) => send(apiUrl(), { method: "POST", body }, bearer).then(dataOf));
  return /** @type {Answer<Operation<Result, Variables>>} */ (data);
}

/** @type {(path: string) => Promise<Blob>} */
export function download(path) {
  return signedIn(async (bearer) => {
    const response = await send(apiUrl(path), {}, bearer);
    if (!response.ok) await dataOf(response);
    return response.blob().catch(() => Promise.reject(refusal("UNAVAILABLE", "The download broke off. Try again.")));
  });
}

/**
 * @template T
 * @typedef {{ nodes: T[], pageInfo: { hasNextPage: boolean, endCursor?: string | null } }} Page
 */

/**
 * @template T
 * @param {(after?: string | null) => Promise<Page<T>>} load
 * @returns {Promise<T[]>}
 */
export async function allPages(load) {
  let page = await load();
  const all = [...page.nodes];
  while (page.pageInfo.hasNextPage) {
    page = await load(page.pageInfo.endCursor);
    all.push(...page.nodes);
  }
  return all;
}
