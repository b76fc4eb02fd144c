import { expect, it } from "vitest";
import { FUNCTION_FAMILIES } from "../core/functions/registry.ts";

const cell = (name) => `\`${name.replaceAll("|", "\\|")}\``;

function familyRow([family, definitions]) {
  const names = definitions
    .flatMap(({ name, aliases = [] }) => [name, ...aliases])
    .filter((name) => !name.includes(" "));
  return `| ${family} | ${names.sort().map(cell).join(" ")} |`;
}

it("docs/functions.md lists the registry", async () => {
  const page = `# Built-in functions

Each is callable from SQL, and each that Spark's DataFrame API has is exported by \`sparklet/functions\`.
\`npx vitest run function-table -u\` writes this page from the registry.

| Family | Functions |
|---|---|
${Object.entries(FUNCTION_FAMILIES).map(familyRow).join("\n")}
`;
  await expect(page).toMatchFileSnapshot("../docs/functions.md");
});
