// graphql-js on the server's schema and data. Each field's value comes from a query for that field
// alone, which has no alias, directive or repeat for the server to get wrong.
import {
  type ExecutionResult,
  type GraphQLFieldResolver,
  type GraphQLSchema,
  execute,
  getNamedType,
  isCompositeType,
  parse,
  validate,
} from "graphql";

import type { Request } from "./generator";

export type Send = (request: Request) => Promise<ExecutionResult>;

type Step = { on: string; field: string; values: { name: string; type: string; value: unknown }[] };
/** How to ask for an object, and where it then stands in the answer. */
type Trail = { __typename?: string; steps: Step[]; path: (string | number)[] };

function plainRequest(steps: Step[], isObject: boolean): Request {
  const declared: string[] = [];
  const variables: Record<string, unknown> = {};
  const body = steps.reduceRight((inside, { on, field, values }) => {
    const given = values.map(({ name, type, value }) => {
      const variable = `v${declared.length}`;
      declared.push(`$${variable}: ${type}`);
      variables[variable] = value;
      return `${name}: $${variable}`;
    });
    return `{ ... on ${on} { ${field}${given.length > 0 ? `(${given})` : ""} ${inside} } }`;
  }, isObject ? "{ __typename }" : "");
  return { query: `query${declared.length > 0 ? `(${declared})` : ""} ${body}`, variables };
}

function trails(value: unknown, trail: Trail): unknown {
  if (Array.isArray(value)) return value.map((item, index) => trails(item, { ...trail, path: [...trail.path, index] }));
  return value && { ...(value as object), ...trail };
}

/** One response key with different types in exclusive fragments is invalid, and runs all the same. */
function isTolerated({ message }: Error): boolean {
  return message.includes("conflicting types") && !/different fields|differing arguments/.test(message);
}

export function reference(schema: GraphQLSchema, send: Send): Send {
  const answers = new Map<string, Promise<ExecutionResult>>();
  const ask = (request: Request): Promise<ExecutionResult> => {
    const key = JSON.stringify(request);
    const answer = answers.get(key) ?? send(request);
    answers.set(key, answer);
    return answer;
  };

  const fieldResolver: GraphQLFieldResolver<Trail, unknown> = async (parent, given, _, { parentType, fieldName, returnType }) => {
    const values = (parentType.getFields()[fieldName]?.args ?? []).filter(({ name }) => name in given).map(({ name, type }) => ({ name, type: String(type), value: given[name] }));
    const trail = { steps: [...parent.steps, { on: parentType.name, field: fieldName, values }], path: [...parent.path, fieldName] };
    const isObject = isCompositeType(getNamedType(returnType));
    const { data, errors } = await ask(plainRequest(trail.steps, isObject));
    const failure = errors?.find(({ path }) => String(path) === String(trail.path));
    if (failure) throw new Error(failure.message);
    const value = trail.path.reduce<unknown>((inside, key) => (inside as Record<string, unknown>)[key], data);
    return isObject ? trails(value, trail) : value;
  };

  return async ({ query, variables }) => {
    const document = parse(query);
    const errors = validate(schema, document).filter((error) => !isTolerated(error));
    return errors.length > 0 ? { errors } : execute({ schema, document, variableValues: variables, rootValue: { steps: [], path: [] }, fieldResolver });
  };
}
