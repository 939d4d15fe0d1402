import { badge } from "../../ui/badge.js";

/** @type {(user: { active?: boolean | null, hasPassword?: boolean | null, lastSignInAt?: string | null }) => HTMLElement} */
export function statusBadge({ active, hasPassword, lastSignInAt }) {
  if (!active) return badge("Deactivated", "bad");
  return hasPassword || lastSignInAt ? badge("Active", "good") : badge("Invited", "warning");
}
