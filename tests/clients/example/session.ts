// Apollo Client for Bailiwick: it sends the access token, refreshes it when the server refuses it,
// uploads files, and runs subscriptions over a socket.

import { ApolloClient, ApolloLink, CombinedGraphQLErrors, InMemoryCache } from "@apollo/client";
import { SetContextLink } from "@apollo/client/link/context";
import { ErrorLink } from "@apollo/client/link/error";
import { GraphQLWsLink } from "@apollo/client/link/subscriptions";
import UploadHttpLink from "apollo-upload-client/UploadHttpLink.mjs";
import { OperationTypeNode } from "graphql";
import { type Client, createClient } from "graphql-ws";
import { from, switchMap } from "rxjs";

import { graphql } from "./generated";
import type { ChangePasswordInput, LoginInput } from "./generated/graphql";

const SignIn = graphql(`
  mutation SignIn($input: LoginInput!) {
    login(input: $input) { accessToken refreshToken }
  }
`);

const Refresh = graphql(`
  mutation Refresh($token: String!) {
    refresh(input: { refreshToken: $token }) { accessToken refreshToken }
  }
`);

const ChangePassword = graphql(`
  mutation ChangePassword($input: ChangePasswordInput!) {
    changePassword(input: $input) { accessToken refreshToken }
  }
`);

export type Tokens = { accessToken: string; refreshToken: string };

export function errorCode(error: unknown): unknown {
  return CombinedGraphQLErrors.is(error) ? error.errors[0]?.extensions?.code : undefined;
}

export class Session {
  readonly client: ApolloClient;
  tokens: Tokens | undefined;
  private readonly socket: Client;
  private refreshing: Promise<void> | undefined;

  constructor(uri: string, webSocketImpl?: unknown) {
    this.socket = createClient({
      url: uri.replace(/^http/, "ws"),
      webSocketImpl,
      // Runs on every connection, so a socket that comes back later has a token that works. If it
      // threw, graphql-ws would give up for good; a token that the server refuses only makes it retry.
      connectionParams: () => this.refresh().catch(() => undefined).then(() => this.headers()),
      shouldRetry: () => this.tokens !== undefined,
      retryAttempts: Infinity,
      retryWait: (retries) => new Promise((done) => setTimeout(done, Math.min(2 ** retries, 30) * 1000 * Math.random())),
    });

    const retryOnce = new ErrorLink(({ error, operation, forward }) => {
      const givesTokens = ["SignIn", "Refresh", "ChangePassword"].includes(operation.operationName ?? "");
      if (errorCode(error) === "UNAUTHENTICATED" && !givesTokens && this.tokens) {
        return from(this.refresh()).pipe(switchMap(() => forward(operation)));
      }
    });
    const authorize = new SetContextLink(() => ({ headers: this.headers() }));
    this.client = new ApolloClient({
      link: ApolloLink.split(
        ({ operationType }) => operationType === OperationTypeNode.SUBSCRIPTION,
        new GraphQLWsLink(this.socket),
        ApolloLink.from([retryOnce, authorize, new UploadHttpLink({ uri })]),
      ),
      cache: new InMemoryCache({ possibleTypes: { Resource: ["DataSet", "Report", "Dashboard"], Grantee: ["User", "Group"] } }),
    });
  }

  async signIn(input: LoginInput): Promise<void> {
    const { data } = await this.client.mutate({ mutation: SignIn, variables: { input } });
    this.tokens = data?.login ?? undefined;
    await this.client.clearStore();
  }

  /** The server ends this session, and answers with the tokens of the next. */
  async changePassword(input: ChangePasswordInput): Promise<void> {
    await this.refresh();
    const changed = this.client
      .mutate({ mutation: ChangePassword, variables: { input } })
      .then(({ data }) => void (this.tokens = data?.changePassword ?? undefined));
    // The socket can close before the answer has come, and a refresh with the old token would then sign the user out.
    this.refreshing = changed.catch(() => undefined).finally(() => (this.refreshing = undefined));
    await this.refreshing;
    return changed;
  }

  async close(): Promise<void> {
    await this.socket.dispose();
  }

  /** Requests that fail together share one refresh. */
  private refresh(): Promise<void> {
    this.refreshing ??= this.client
      .mutate({ mutation: Refresh, variables: { token: this.tokens?.refreshToken ?? "" } })
      .then(({ data }) => void (this.tokens = data?.refresh ?? undefined))
      .catch((error: unknown) => {
        // The session has ended. After any other failure it may well go on.
        if (errorCode(error) === "UNAUTHENTICATED") this.tokens = undefined;
        throw error;
      })
      .finally(() => (this.refreshing = undefined));
    return this.refreshing;
  }

  private headers(): Record<string, string> {
    return this.tokens ? { Authorization: `Bearer ${this.tokens.accessToken}` } : {};
  }
}
