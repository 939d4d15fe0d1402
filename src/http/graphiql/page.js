// Starts GraphiQL, and keeps the tokens of the last sign-in so that nobody pastes one into a header.
// Everything stays in memory: a password typed into a tab must not end up in localStorage.

/** @typedef {{ query: string, operationName?: string | null, variables?: Record<string, unknown> }} Params */
/** @typedef {{ accessToken?: string, refreshToken?: string }} Tokens */
/** @typedef {{ data?: Record<string, Tokens | null> | null, errors?: { extensions?: { code?: string } }[] }} Result */
/** @typedef {{ headers?: Record<string, string> }} Options */

const endpoint = new URL("graphql", location.href);
/** @type {Tokens} */
let tokens = {};

/** @returns {Record<string, string>} */
function authorization() {
  return tokens.accessToken ? { Authorization: `Bearer ${tokens.accessToken}` } : {};
}

/** @type {(params: Params, headers?: Record<string, string>) => Promise<Result>} */
async function post(params, headers = {}) {
  const all = new Headers({ "Content-Type": "application/json", ...authorization() });
  Object.entries(headers).forEach(([name, value]) => all.set(name, value));
  const response = await fetch(endpoint, { method: "POST", headers: all, body: JSON.stringify(params) });
  return response.json();
}

/** @type {(result: Result) => boolean} */
function keepTokens(result) {
  const issued = Object.values(result.data ?? {}).find((payload) => payload?.accessToken);
  tokens = issued ?? tokens;
  return Boolean(issued);
}

/** @returns {Promise<void>} */
async function showWho() {
  const { data } = await post({ query: "{ me { name domain { name } } }" });
  const me = /** @type {{ name: string, domain: { name: string } | null } | null | undefined} */ (data?.me);
  const who = /** @type {HTMLElement} */ (document.getElementById("who"));
  who.textContent = me
    ? `Signed in as ${me.name}, ${me.domain?.name ?? "system administrator"}`
    : "Not signed in. Run the SignIn tab.";
}

/** @returns {Promise<boolean>} */
async function refresh() {
  const query = "mutation($token: String!) { refresh(input: { refreshToken: $token }) { accessToken refreshToken } }";
  return Boolean(tokens.refreshToken) && keepTokens(await post({ query, variables: { token: tokens.refreshToken } }));
}

/** @type {(params: Params, headers?: Record<string, string>) => Promise<Result>} */
async function request(params, headers) {
  let result = await post(params, headers);
  // Only if nothing at all was done, so that no mutation is made twice.
  const nothingDone = Object.values(result.data ?? {}).every((value) => value === null);
  const expired = result.errors?.[0]?.extensions?.code === "UNAUTHENTICATED" && !("login" in (result.data ?? {}));
  if (expired && nothingDone && (await refresh())) {
    result = await post(params, headers);
  }
  keepTokens(result);
  await showWho();
  return result;
}

/**
 * The operation to run. For a moment after a change of tab, GraphiQL still names the last tab's.
 * @type {(params: Params) => OperationDefinition | null | undefined}
 */
function operationOf({ query, operationName }) {
  try {
    const document = GraphiQL.GraphQL.parse(query);
    return GraphiQL.GraphQL.getOperationAST(document, operationName) ?? GraphiQL.GraphQL.getOperationAST(document);
  } catch {
    // The server will say what is wrong with it.
    return undefined;
  }
}

/** @type {(params: Params, options?: Options) => Promise<Result> | AsyncIterable<unknown>} */
function fetcher(given, options = {}) {
  const operation = operationOf(given);
  const params = { ...given, operationName: operation?.name?.value };
  if (operation?.operation !== "subscription") {
    return request(params, options.headers);
  }
  const connectionParams = async () => {
    await refresh();
    return { ...authorization(), ...options.headers };
  };
  const client = graphqlWs.createClient({ url: endpoint.href.replace(/^http/, "ws"), connectionParams, retryAttempts: 0 });
  return client.iterate(params);
}

/** @type {{ query: string, variables: object }[]} */
const examples = await (await fetch("graphiql/tabs.json")).json();
const tabs = examples.map(({ query, variables }) => ({ query, variables: JSON.stringify(variables, null, 2) }));
/** @type {Map<string, string>} */
const memory = new Map();
ReactDOM.createRoot(/** @type {HTMLElement} */ (document.getElementById("graphiql"))).render(
  React.createElement(GraphiQL, {
    fetcher,
    defaultTabs: tabs,
    // GraphiQL opens with the first tab's query, but not with its variables.
    variables: tabs[0]?.variables,
    defaultEditorToolsVisibility: "variables",
    storage: {
      getItem: (/** @type {string} */ key) => memory.get(key) ?? null,
      setItem: (/** @type {string} */ key, /** @type {string} */ value) => void memory.set(key, value),
      removeItem: (/** @type {string} */ key) => void memory.delete(key),
      clear: () => memory.clear(),
      length: 0,
    },
  }),
);
