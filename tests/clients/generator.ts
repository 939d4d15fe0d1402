// Random queries that lean on fragments, repeated keys, directives and variables. Some are invalid.
import {
  type GraphQLCompositeType,
  type GraphQLField,
  type GraphQLSchema,
  doTypesOverlap,
  getNamedType,
  isCompositeType,
  isRequiredArgument,
  isUnionType,
} from "graphql";

/** The values that an argument of each name may be given. A field that needs any other is left out. */
export type Samples = Record<string, unknown[]>;
export type Request = { query: string; variables: Record<string, unknown> };

const MAX_DEPTH = 4;
const ENUM = /^[A-Z_]+$/;

function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (typeof value === "object" && value !== null) {
    return `{ ${Object.entries(value).map(([name, part]) => `${name}: ${literal(part)}`).join(", ")} }`;
  }
  return typeof value === "string" && ENUM.test(value) ? value : JSON.stringify(value);
}

export class Generator {
  private fragments: { name: string; on: GraphQLCompositeType; text: string }[] = [];
  private declared: string[] = [];
  private variables: Record<string, unknown> = {};
  /** The arguments that each field was last given, so that most repeats can be merged. */
  private lastArguments = new Map<string, string>();

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly samples: Samples,
    private seed: number,
  ) {}

  request(): Request {
    [this.fragments, this.declared, this.variables, this.lastArguments] = [[], [], {}, new Map()];
    const body = this.set(this.schema.getQueryType() as GraphQLCompositeType, 0, 0);
    const head = this.declared.length > 0 ? `query(${this.declared.join(", ")})` : "";
    return { query: [head + body, ...this.fragments.map(({ text }) => text)].join("\n"), variables: this.variables };
  }

  /** Park and Miller's generator. */
  private random(): number {
    this.seed = (this.seed * 48271) % 2147483647;
    return this.seed / 2147483647;
  }

  private pick<T>(items: readonly T[]): T {
    return items[Math.floor(this.random() * items.length)] as T;
  }

  private set(type: GraphQLCompositeType, depth: number, nesting: number): string {
    // Few fields to choose from, so that the selections of one set meet.
    const fields = isUnionType(type) ? [] : Object.values(type.getFields()).filter((field) => this.canAsk(field, depth));
    const favourites = fields.length > 0 ? [this.pick(fields), this.pick(fields), this.pick(fields.slice(0, 3))] : [];
    const selections = Array.from({ length: this.pick([1, 2, 2, 3]) }, () => {
      if (nesting < 2 && this.random() < (isUnionType(type) ? 0.9 : 0.3)) return this.fragment(type, depth, nesting + 1);
      return favourites.length > 0 && this.random() < 0.95 ? this.field(this.pick(favourites), depth) : "__typename";
    });
    return `{ ${selections.join(" ")} }`;
  }

  private canAsk(field: GraphQLField<unknown, unknown>, depth: number): boolean {
    const hasSamples = field.args.filter(isRequiredArgument).every(({ name }) => name in this.samples);
    return hasSamples && (depth < MAX_DEPTH || !isCompositeType(getNamedType(field.type)));
  }

  private field(field: GraphQLField<unknown, unknown>, depth: number): string {
    const type = getNamedType(field.type);
    const alias = this.random() < 0.1 ? `${this.pick(["a", "b", "name"])}: ` : "";
    const inside = isCompositeType(type) ? this.set(type, depth + 1, 0) : "";
    return `${alias}${field.name}${this.argumentsOf(field)} ${this.directive()} ${inside}`;
  }

  private argumentsOf(field: GraphQLField<unknown, unknown>): string {
    const signature = `${field.name} ${field.args.map(({ name }) => name)}`;
    const last = this.lastArguments.get(signature);
    if (last !== undefined && this.random() < 0.95) return last;

    const given = field.args.filter((argument) => isRequiredArgument(argument) || argument.name === "first" || (argument.name === "kind" && this.random() < 0.5));
    const parts = given.map(({ name, type }) => `${name}: ${this.value(String(type), this.pick(this.samples[name] ?? []))}`);
    const text = parts.length > 0 ? `(${parts.join(", ")})` : "";
    this.lastArguments.set(signature, text);
    return text;
  }

  /** Written out, or as a variable, or as a variable's default. Now and then it fits no type. */
  private value(type: string, sample: unknown): string {
    const value = this.random() < 0.01 ? 1.5 : sample;
    const way = this.pick(["written", "written", "variable", "default"]);
    if (way === "written") return literal(value);
    const name = `v${this.declared.length}`;
    this.declared.push(`$${name}: ${type}${way === "default" ? ` = ${literal(value)}` : ""}`);
    if (way === "variable") this.variables[name] = value;
    return `$${name}`;
  }

  private directive(): string {
    const condition = (name: string): string => `@${name}(if: ${this.value("Boolean!", this.pick([true, false]))})`;
    return ["skip", "include"].filter(() => this.random() < 0.07).map(condition).join(" ");
  }

  private fragment(parent: GraphQLCompositeType, depth: number, nesting: number): string {
    const fits = (type: GraphQLCompositeType): boolean => doTypesOverlap(this.schema, parent, type);
    const earlier = this.fragments.filter(({ on }) => fits(on));
    if (earlier.length > 0 && this.random() < 0.3) return `...${this.pick(earlier).name} ${this.directive()}`;

    const composites = Object.values(this.schema.getTypeMap()).filter(isCompositeType);
    const on = this.pick(this.random() < 0.01 ? composites.filter(({ name }) => !name.startsWith("__")) : composites.filter(fits));
    const body = this.set(on, depth, nesting);
    if (this.random() < 0.5) return `... ${on === parent && this.random() < 0.5 ? "" : `on ${on}`} ${this.directive()} ${body}`;
    const name = `F${this.fragments.length}`;
    this.fragments.push({ name, on, text: `fragment ${name} on ${on} ${body}` });
    return `...${name} ${this.directive()}`;
  }
}
