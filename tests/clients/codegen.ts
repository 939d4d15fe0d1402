import type { CodegenConfig } from "@graphql-codegen/cli";

const client = { preset: "client", presetConfig: { fragmentMasking: false } } as const;
const types = {
  enumsAsTypes: true,
  useTypeImports: true,
  strictScalars: true,
  scalars: { DateTime: "string", JSON: "unknown", Upload: "File" },
};

const config: CodegenConfig = {
  schema: "../../schema.graphql",
  generates: {
    "example/generated/": { ...client, documents: ["example/*.ts"], config: types },
    // Only the console's type check reads these. It sends each operation as it is written.
    "console/generated/": { ...client, documents: ["../../console/**/*.js"], config: { ...types, documentMode: "string" } },
  },
};

export default config;
