import { askWith, graphql } from "../../api/client.js";
import { beginSession } from "../../app/session.js";

const SignIn = graphql(`
  mutation SignIn($input: LoginInput!) {
    login(input: $input) {
      accessToken
      refreshToken
      user {
        id
      }
    }
  }
`);

export const LAST_DOMAIN = "bailiwick domain";

/** @type {(account: { domain: string | null, email: string, password: string }) => Promise<void>} */
export async function signIn({ domain, email, password }) {
  const { login } = await askWith(undefined, SignIn, { input: { domain, email, password } });
  localStorage.setItem(LAST_DOMAIN, domain ?? "");
  beginSession(login);
}
