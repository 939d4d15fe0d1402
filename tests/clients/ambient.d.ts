// What the scripts before it leave for GraphiQL's page.js.
declare const React: { createElement(component: unknown, props: object): unknown };
declare const ReactDOM: { createRoot(element: HTMLElement): { render(element: unknown): void } };
declare const GraphiQL: { GraphQL: typeof import("graphql") };
declare const graphqlWs: typeof import("graphql-ws");
type OperationDefinition = import("graphql").OperationDefinitionNode;

// This package has no declarations of its own.
declare module "apollo-upload-client/UploadHttpLink.mjs" {
  import { ApolloLink } from "@apollo/client";
  export default class UploadHttpLink extends ApolloLink {
    constructor(options: { uri: string });
  }
}
