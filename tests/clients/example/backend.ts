// A product's backend in front of Bailiwick: it mirrors its own records, asks before it serves a page,
// and signs its users in. It knows everything by its own IDs, and stores none of Bailiwick's.

import type { TypedDocumentNode } from "@apollo/client";
import { print } from "graphql";

import { graphql } from "./generated";
import type { Action, SyncInput } from "./generated/graphql";

export type Team = { id: string; name: string };
export type Person = { id: string; name: string; email: string; teamIds: string[]; hasLeft: boolean };
export type Board = { id: string; title: string; authorId: string; teamIds: string[] };
/** The successor takes over the boards of those who have left, and must not have left too. */
export type Records = { teams: Team[]; people: Person[]; boards: Board[]; successorId: string };

/** A call takes 1,000 items, but boards with many shares would reach the limit on its size first. */
const ITEMS_PER_CALL = 200;

const Sync = graphql(`
  mutation Sync($input: SyncInput!) { sync(input: $input) { created updated } }
`);
const Check = graphql(`
  query Check($checks: [AccessCheckInput!]!) { checkAccess(checks: $checks) }
`);
const OpenSession = graphql(`
  mutation OpenSession($userId: ID!) { createSession(input: { userId: $userId }) { accessToken refreshToken } }
`);
const Boards = graphql(`
  query Boards { resources(kind: DASHBOARD) { nodes { externalId } } }
`);

export class Backend {
  constructor(
    private readonly url: string,
    private readonly token: string,
  ) {}

  /** Run it as often as you like. Returns how many items it created or changed. */
  async mirror({ teams, people, boards, successorId }: Records): Promise<number> {
    // Through a group, as `roles` on a user would replace those that an administrator has given them.
    // A group that has the same name already is adopted with its shares, so the name says whose it is.
    const authors = { externalId: "authors", name: "Authors (mirrored)", roles: ["REPORT_EDITOR" as const] };
    const groups = [authors, ...teams.map((team) => ({ externalId: `team-${team.id}`, name: team.name }))];
    const users = people.map((person) => ({
      externalId: person.id,
      name: person.name,
      email: person.email,
      active: !person.hasLeft,
      // All of their groups: a membership that was made by hand goes, with any role that it gave.
      groupIds: ["group:authors", ...person.teamIds.map((id) => `group:team-${id}`)],
    }));
    const leavers = new Set(people.filter((person) => person.hasLeft).map((person) => person.id));
    const resources = boards.map((board) => ({
      externalId: board.id,
      kind: "DASHBOARD" as const,
      name: board.title,
      ownerId: `user:${leavers.has(board.authorId) ? successorId : board.authorId}`,
      shares: board.teamIds.map((id) => ({ granteeId: `group:team-${id}`, level: "VIEWER" as const })),
    }));
    const inputs: SyncInput[] = [
      ...chunks(groups).map((groups) => ({ groups })),
      ...chunks(users).map((users) => ({ users })),
      ...chunks(resources).map((resources) => ({ resources })),
    ];
    let changes = 0;
    for (const input of inputs) {
      const { sync } = await this.send(Sync, { input });
      changes += (sync?.created ?? 0) + (sync?.updated ?? 0);
    }
    return changes;
  }

  async may(personId: string, action: Action, boardId: string): Promise<boolean> {
    const checks = [{ userId: `user:${personId}`, action, resourceId: `resource:${boardId}` }];
    return (await this.send(Check, { checks })).checkAccess[0] === true;
  }

  /** The first page of what a person can view, asked as that person. */
  async boardsOf(personId: string): Promise<string[]> {
    // The header is read as UTF-8, and `fetch` sends each character as one byte.
    const user = Buffer.from(`user:${personId}`).toString("latin1");
    const { resources } = await this.send(Boards, {}, { "Bailiwick-Act-As": user });
    return resources.nodes.flatMap((node) => node.externalId ?? []);
  }

  /** Call it once your own sign-in has succeeded, and hand the tokens to that person's browser. */
  async signIn(personId: string): Promise<{ accessToken: string; refreshToken: string } | undefined> {
    return (await this.send(OpenSession, { userId: `user:${personId}` })).createSession ?? undefined;
  }

  private async send<Data, Variables>(
    document: TypedDocumentNode<Data, Variables>,
    variables: Variables,
    headers: Record<string, string> = {},
  ): Promise<Data> {
    const response = await fetch(this.url, {
      method: "POST",
      headers: { "Content-Type": "application/json", Authorization: `Bearer ${this.token}`, ...headers },
      body: JSON.stringify({ query: print(document), variables }),
    });
    const { data, errors }: { data: Data; errors?: { message: string }[] } = await response.json();
    if (errors) throw new Error(errors[0]?.message, { cause: errors[0] });
    return data;
  }
}

function chunks<Item>(items: Item[]): Item[][] {
  const count = Math.ceil(items.length / ITEMS_PER_CALL);
  return Array.from({ length: count }, (_, index) => items.slice(index * ITEMS_PER_CALL, (index + 1) * ITEMS_PER_CALL));
}
