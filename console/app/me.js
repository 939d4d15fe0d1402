import { ask, graphql, refusal } from "../api/client.js";

const WhoAmI = graphql(`
  query WhoAmI {
    me {
      id
      name
      domain {
        id
        name
        slug
        features
      }
      capabilities {
        createDataSets
        createReports
        createDashboards
        createUsers
        importUsers
        managePeople
        assignRoles
        administerDomain
        administerInstallation
        publish
        createApiTokens
      }
    }
  }
`);

const VisitedDomain = graphql(`
  query VisitedDomain($domainId: ID!) {
    domain(domainId: $domainId) {
      id
      name
      slug
      features
    }
  }
`);

/** @typedef {{ id: string, name: string, slug: string, features: import("generated/graphql").Feature[] }} Domain */
/** @typedef {{ id: string, name: string, domain?: Domain | null, capabilities: import("generated/graphql").Capabilities }} Me */

/** @type {(domainId?: string) => Promise<{ me: Me, domain: Domain | undefined }>} */
export async function whoAndWhere(domainId) {
  const { capabilities, ...me } = (await ask(WhoAmI, {})).me;
  if (!capabilities) throw refusal("FORBIDDEN", "Your account cannot use the console.");
  const domain = me.domain ?? (domainId ? (await ask(VisitedDomain, { domainId })).domain : undefined);
  return { me: { ...me, capabilities }, domain };
}
