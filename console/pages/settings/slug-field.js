import { textField } from "../../ui/fields.js";

/**
 * The server compares it, so that a slip cannot delete the wrong domain's things.
 * @type {(slug: string) => import("../../ui/fields.js").Field<string>}
 */
export const slugField = (slug) =>
  textField(`Type “${slug}” to confirm`, {
    name: "confirmSlug",
    required: true,
    autocapitalize: "none",
    pattern: slug,
  });
