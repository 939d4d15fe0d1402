import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { type AddressInfo, connect, createServer } from "node:net";
import { after, test } from "node:test";

import { ApolloClient, HttpLink, InMemoryCache, gql } from "@apollo/client";
import { PersistedQueryLink } from "@apollo/client/link/persisted-queries";
import { ReplaySubject, elementAt, firstValueFrom } from "rxjs";
import WebSocket from "ws";

import { PASSWORD, startDemo } from "./demo";
import { type Report, accessChanges, filterButton, reportPages, uploadRows } from "./example/library";
import { Session, errorCode } from "./example/session";

const demo = await startDemo();
after(demo.stop);

async function signIn(name: string) {
  const session = new Session(demo.url, WebSocket);
  await session.signIn({ domain: "acme", email: `${name}@acme.example`, password: PASSWORD });
  return session;
}

async function pagesOf(session: Session, size: number) {
  const pages: Report[][] = [];
  for await (const page of reportPages(session.client, size)) pages.push(page);
  return pages;
}

/** For the tests' own set-up, which needs no types. */
async function run(session: Session, text: string, variables = {}) {
  const document = gql(text);
  const { data } = await (text.startsWith("mutation")
    ? session.client.mutate({ mutation: document, variables })
    : session.client.query({ query: document, variables }));
  return JSON.parse(JSON.stringify(data));
}

test("a wrong password is a coded error", async () => {
  const attempt = new Session(demo.url, WebSocket).signIn({ domain: "acme", email: "vic@acme.example", password: "wrong" });
  await assert.rejects(attempt, (error) => errorCode(error) === "UNAUTHENTICATED");
});

test("it pages a list and gates a button on myAccess", async () => {
  const pages = await pagesOf(await signIn("vic"), 4);
  assert.deepEqual(pages.map((page) => page.length), [4, 4, 2]);
  const buttons = pages.flat().map(filterButton);
  assert.deepEqual(buttons.map(({ disabled }) => disabled), [false, false, true, true, true, true, false, false, false, false]);
  assert.match(buttons[2]?.title ?? "", /no controls through the share with the group "Sales"/);
});

test("it refreshes a refused token, for an upload too", async () => {
  const dan = await signIn("dan");
  const { createDataSet } = await run(dan, 'mutation { createDataSet(input: { name: "Uploaded" }) { dataSet { id } } }');
  const upload = () => uploadRows(dan.client, createDataSet.dataSet.id, new File(["Item;Price\nTent;249,90\nTarp;59,50\n"], "items.csv"));
  const requests: [() => Promise<unknown>, number][] = [[async () => (await pagesOf(dan, 50)).flat().length, 1], [upload, 2]];
  for (const [request, expected] of requests) {
    const refreshToken = dan.tokens?.refreshToken ?? "";
    dan.tokens = { accessToken: "no longer good", refreshToken };
    assert.equal(await request(), expected);
    assert.notEqual(dan.tokens.refreshToken, refreshToken);
  }
});

test("it receives a live change", async (t) => {
  const [erin, finn] = await Promise.all([signIn("erin"), signIn("finn")]);
  const events = new ReplaySubject<{ initial: boolean; resources: { resourceId: string; level: string }[] }>();
  const subscription = accessChanges(finn.client).subscribe(events);
  t.after(() => (subscription.unsubscribe(), finn.close()));
  assert.equal((await firstValueFrom(events)).initial, true);

  const grant = { resourceId: (await pagesOf(erin, 50))[0]?.[0]?.id, granteeId: (await run(finn, "{ me { id } }")).me.id, level: "EDITOR" };
  await run(erin, "mutation($grant: GrantInput!) { share(input: { grants: [$grant] }) { __typename } }", { grant });
  const { resources } = await firstValueFrom(events.pipe(elementAt(1)));
  assert.deepEqual(resources.map(({ resourceId, level }) => [resourceId, level]), [[grant.resourceId, "EDITOR"]]);
});

test("its socket comes back though a refresh fails, and stops when the session has ended", async (t) => {
  // Passes everything on, but can cut the sockets and lose the next refresh.
  let refreshesToLose = 0;
  const open = new Set<{ destroy(): void }>();
  const relay = createServer((client) => {
    const server = connect(Number(new URL(demo.base).port), "127.0.0.1");
    open.add(client);
    for (const [one, other] of [[client, server], [server, client]] as const) {
      one.on("error", () => undefined).on("close", () => other.destroy());
    }
    server.pipe(client);
    client.on("data", (bytes) => (bytes.includes("mutation Refresh") && refreshesToLose-- > 0 ? client.destroy() : server.write(bytes)));
  }).listen(0, "127.0.0.1");
  await once(relay, "listening");
  const cut = () => open.forEach((client) => client.destroy());
  const finn = new Session(`http://127.0.0.1:${(relay.address() as AddressInfo).port}/graphql`, WebSocket);
  t.after(() => (relay.close(), cut()));

  await finn.signIn({ domain: "acme", email: "finn@acme.example", password: PASSWORD });
  const events = new ReplaySubject<{ initial: boolean }>();
  accessChanges(finn.client).subscribe(events);
  await firstValueFrom(events);

  refreshesToLose = 1;
  finn.tokens = { accessToken: "no longer good", refreshToken: finn.tokens?.refreshToken ?? "" };
  cut();
  assert.equal((await firstValueFrom(events.pipe(elementAt(1)))).initial, true);
  assert.ok(refreshesToLose < 0, "one refresh was lost, and another came");

  await run(finn, "mutation { logout { __typename } }");
  await assert.rejects(firstValueFrom(events.pipe(elementAt(2))));
  assert.equal(finn.tokens, undefined);
});

test("it goes on after a change of password, and so does its socket", async (t) => {
  const sam = await signIn("sam");
  const events = new ReplaySubject<{ initial: boolean }>();
  const subscription = accessChanges(sam.client).subscribe(events);
  t.after(() => (subscription.unsubscribe(), sam.close()));
  await firstValueFrom(events);

  const newPassword = "another sample password";
  await assert.rejects(sam.changePassword({ currentPassword: "wrong", newPassword }));
  await sam.changePassword({ currentPassword: PASSWORD, newPassword });
  assert.equal((await firstValueFrom(events.pipe(elementAt(1)))).initial, true);
  assert.equal((await run(sam, "{ me { name } }")).me.name, "Sam Sales");
});

test("a client that persists queries falls back to sending them", async () => {
  const sha256 = (query: string) => createHash("sha256").update(query).digest("hex");
  const link = new PersistedQueryLink({ sha256 }).concat(new HttpLink({ uri: demo.url }));
  const { data } = await new ApolloClient({ link, cache: new InMemoryCache() }).query({ query: gql("{ me { id } }") });
  assert.deepEqual(data, { me: null });
});

test("the default cache keeps the rows of two data sets apart", async () => {
  const dan = await signIn("dan");
  const query = gql("query($id: ID!) { dataRows(dataSetId: $id) { nodes { id values } } }");
  const items = new Map<string, string>();
  for (const item of ["Tent", "Tarp"]) {
    const { id } = (await run(dan, 'mutation { createDataSet(input: { name: "Items" }) { dataSet { id } } }')).createDataSet.dataSet;
    await uploadRows(dan.client, id, new File([`Item\n${item}\n`], "items.csv"));
    await dan.client.query({ query, variables: { id } });
    items.set(id, item);
  }
  for (const [id, item] of items) {
    const cached = dan.client.readQuery<{ dataRows: { nodes: { values: string[] }[] } }>({ query, variables: { id } });
    assert.deepEqual(cached?.dataRows.nodes[0]?.values, [item]);
  }
});

test("the default cache keeps the name that each audit event saw", async () => {
  const ada = await signIn("ada");
  const { id } = (await run(ada, 'mutation { createGroup(input: { name: "Before" }) { group { id } } }')).createGroup.group;
  await run(ada, 'mutation($id: ID!) { renameGroup(input: { id: $id, name: "After" }) { __typename } }', { id });
  const history = "query($id: ID!) { auditLog(targetId: $id, oldestFirst: true) { nodes { target { partyId name } } } }";
  await run(ada, history, { id });
  const cached = ada.client.readQuery<{ auditLog: { nodes: { target: { partyId: string; name: string } }[] } }>({ query: gql(history), variables: { id } });
  assert.deepEqual(cached?.auditLog.nodes.map(({ target }) => [target.partyId, target.name]), [[id, "Before"], [id, "After"]]);
});
