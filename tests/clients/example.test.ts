import assert from "node:assert/strict";
import { after, test } from "node:test";

import { gql } from "@apollo/client";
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
