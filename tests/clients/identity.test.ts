import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { createServer as createTlsServer } from "node:https";
import type { AddressInfo, Server } from "node:net";
import { tmpdir } from "node:os";
import { after, test } from "node:test";

import Provider from "oidc-provider";

import { launch } from "./chromium";
import { PASSWORD, startDemo } from "./demo";

async function listen(server: Server): Promise<number> {
  await once(server.listen(0, "127.0.0.1"), "listening");
  server.unref();
  return (server.address() as AddressInfo).port;
}

// The provider has a certificate of its own making, which the server is told to trust as an operator would.
const folder = mkdtempSync(`${tmpdir()}/provider-`);
after(() => rmSync(folder, { recursive: true }));
function certify(name: string) {
  const [key, cert] = [`${folder}/${name}.key`, `${folder}/${name}.pem`];
  const subject = ["-subj", "/CN=localhost", "-addext", "subjectAltName=DNS:localhost", "-addext", "basicConstraints=CA:FALSE"];
  execFileSync("openssl", ["req", "-x509", "-newkey", "rsa:2048", "-nodes", "-keyout", key, "-out", cert, ...subject], { stdio: "ignore" });
  return { key: readFileSync(key), cert: readFileSync(cert) };
}
const providerServer = createTlsServer(certify("trusted"));
process.env.SSL_CERT_FILE = `${folder}/trusted.pem`;
const issuer = `https://localhost:${await listen(providerServer)}`;

const frontend = createServer((request, response) => {
  const isScript = request.url === "/sign-on.js";
  response.setHeader("Content-Type", isScript ? "text/javascript" : "text/html");
  response.end(isScript ? readFileSync("example/sign-on.js") : PAGE);
});
const origin = `http://127.0.0.1:${await listen(frontend)}`;

// The public URL must be known before the start, so a free port is looked for first.
const placeholder = createServer();
const address = `127.0.0.1:${await listen(placeholder)}`;
await once(placeholder.close(), "close");
const demo = await startDemo(
  ...["--listen", address, "--public-url", `http://${address}`, "--cors-origins", origin],
  ...["--encryption-key", "a sample key of at least thirty-two bytes", "--provider-networks", "127.0.0.1"],
);
after(demo.stop);

const PAGE = `<title>A frontend</title><body><script type="module">
  import { begin, finish, providers } from "/sign-on.js";
  if (location.pathname === "/signed-in") {
    const greet = (session) => "Hello, " + (window.session = session).user.name;
    document.body.textContent = await finish("${demo.url}").then(greet, (error) => "Sorry. " + error.message);
  } else for (const { providerId, name } of await providers("${demo.url}", "acme")) {
    const onclick = () => begin("${demo.url}", providerId, location.origin + "/signed-in");
    document.body.append(Object.assign(document.createElement("button"), { textContent: name, onclick }));
  }
</script>`;

async function ask(token: string, query: string) {
  const headers = { "Content-Type": "application/json", Authorization: `Bearer ${token}` };
  const { data, errors } = await (await fetch(demo.url, { method: "POST", headers, body: JSON.stringify({ query }) })).json();
  assert.equal(errors, undefined);
  return data;
}

const signIn = `mutation { login(input: { domain: "acme", email: "ada@acme.example", password: "${PASSWORD}" }) { accessToken } }`;
const admin: string = (await ask("", signIn)).login.accessToken;

/** Runs the guide's request that has this word in it, with real values for its samples. */
function fromGuide(word: string, values: Record<string, string> = {}) {
  const pages = ["single-sign-on", "scim"].map((page) => readFileSync(`../../docs/${page}.md`, "utf8"));
  const blocks = [...pages.join("").matchAll(/```graphql\n([^]*?)```/g)];
  const request = blocks.flatMap((block) => block[1]?.split("\n\n") ?? []).find((text) => text.includes(word)) ?? "";
  return ask(admin, Object.entries(values).reduce((text, [sample, real]) => text.replaceAll(sample, real), request));
}

const { createServiceAccount } = await fromGuide("createServiceAccount");
const { createApiToken } = await fromGuide("createApiToken", { "svc_…": createServiceAccount.serviceAccount.id });

test("scim2-tester reports no error", () => {
  const tools = "../../target/python";
  const arguments_ = ["--url", `${demo.base}/scim/v2`, "-h", `Authorization: Bearer ${createApiToken.secret}`, "test"];
  const run = spawnSync(`${tools}/bin/scim2`, arguments_, { env: { ...process.env, PYTHONPATH: tools }, encoding: "utf8" });
  assert.equal(run.status, 0, `${run.error}\n${run.stdout}${run.stderr}`);
  assert.ok((run.stdout.match(/^SUCCESS/gm) ?? []).length > 200, run.stdout);
});

test("a browser signs in through oidc-provider as the person whom the directory provisioned", async (t) => {
  const samples = { "https://login.acme.example": issuer, "https://app.example.com": origin };
  const { id, redirectUri } = (await fromGuide("createIdentityProvider", samples)).createIdentityProvider.identityProvider;
  const provider = new Provider(issuer, {
    clients: [{ client_id: "bailiwick", client_secret: "a-sample-secret", redirect_uris: [redirectUri] }],
    pkce: { required: () => true },
    claims: { openid: ["sub"], email: ["email", "email_verified"], profile: ["name", "groups"] },
    findAccount: (_, sub) => ({
      accountId: sub,
      claims: () => ({ sub, email: `${sub}@acme.example`, email_verified: true, name: "At the provider", groups: ["sales-team"] }),
    }),
  });
  providerServer.on("request", provider.callback());
  const problem = async () => (await fromGuide("testIdentityProvider", { "idp_…": id })).testIdentityProvider.problem;
  assert.equal(await problem(), null);
  const sales = (await ask(admin, '{ groups(search: "Sales") { nodes { id } } }')).groups.nodes[0].id;
  await fromGuide("groupMappings", { "idp_…": id, "grp_…": sales });

  const scim = (method: string, path: string, body: object) =>
    fetch(`${demo.base}/scim/v2${path}`, { method, headers: { Authorization: `Bearer ${createApiToken.secret}` }, body: JSON.stringify(body) });
  const described = { userName: "new", displayName: "New Sample", emails: [{ value: "new@acme.example" }] };
  const provisioned = await (await scim("POST", "/Users", described)).json();

  const browser = await launch();
  t.after(() => browser.close());
  const page = await browser.newPage({ ignoreHTTPSErrors: true });
  // The provider's page names styles elsewhere.
  await page.route((url) => !["localhost", "127.0.0.1"].includes(url.hostname), (route) => route.abort());
  const visited: string[] = [];
  page.on("request", (request) => visited.push(request.url()));
  const press = async () => {
    await page.goto(origin);
    await page.getByRole("button", { name: "Acme account" }).click();
  };
  const signInAtProvider = async (login: string) => {
    await page.locator("[name=login]").fill(login);
    await page.locator("[name=password]").fill("any");
    await page.getByRole("button", { name: "Sign-in" }).click();
    await page.getByRole("button", { name: "Continue" }).click();
  };

  await press();
  await page.getByRole("link", { name: "Cancel" }).click();
  await page.getByText('Sorry. The sign-in was ended by the provider with "access_denied".').waitFor();

  await press();
  await signInAtProvider("new");
  await page.getByText("Hello, New Sample").waitFor();
  const session = await page.evaluate<{ accessToken: string; refreshToken: string }>("window.session");
  const { me } = await ask(session.accessToken, "{ me { id groups { nodes { name } } } }");
  assert.deepEqual(me, { id: provisioned.id, groups: { nodes: [{ name: "Sales" }] } });
  assert.deepEqual(visited.filter((url) => url.includes(session.accessToken) || url.includes(session.refreshToken) || /[?&#](id|access)_token=/.test(url)), []);

  // The console does the same, and comes back to the page that was asked for.
  await ask(admin, `mutation { updateIdentityProvider(input: { id: "${id}", returnUrls: ["${origin}/signed-in", "${demo.base}/console/"] }) { __typename } }`);
  await page.goto(`${demo.base}/console/#/account`);
  await page.getByLabel("Domain").fill("acme");
  await page.getByRole("button", { name: "Continue with Acme account" }).click();
  await page.getByText("Linked").waitFor();
  assert.equal(page.url(), `${demo.base}/console/#/account`);

  assert.equal((await scim("PUT", `/Users/${me.id}`, { ...described, active: false })).status, 200);
  await press();
  await page.getByText("Sorry. Your account here is deactivated.").waitFor();

  // The browser is still signed in at the provider as "new". Linking must not take that for the administrator's account.
  await page.goto(`${demo.base}/console/`);
  await page.getByRole("button", { name: "Ada Admin" }).click();
  await page.getByRole("link", { name: "Ada Admin" }).first().click();
  await page.getByRole("button", { name: "Link", exact: true }).click();
  await page.getByLabel("Current password").fill(PASSWORD);
  await page.getByRole("button", { name: "Continue" }).click();
  await signInAtProvider("ada.at.work");
  await page.getByRole("dialog", { name: "Linked to Acme account" }).getByText("ada.at.work@acme.example").waitFor();
  await page.getByRole("listitem").filter({ hasText: "Linked" }).getByText("ada.at.work@acme.example").waitFor();
  await page.screenshot({ path: "../../target/console/linked-light.png" });

  await ask(admin, `mutation { updateIdentityProvider(input: { id: "${id}", clientSecret: "wrong" }) { __typename } }`);
  assert.match(await problem(), /does not accept the client/);
  const impostor = `https://localhost:${await listen(createTlsServer(certify("untrusted")))}`;
  await ask(admin, `mutation { updateIdentityProvider(input: { id: "${id}", issuer: "${impostor}", clientSecret: "any" }) { __typename } }`);
  assert.match(await problem(), /invalid peer certificate/);
});
