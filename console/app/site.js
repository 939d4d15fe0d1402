/** @typedef {{ domain: string | null, email: string, password: string, name: string, part: string }} SampleAccount */

/** @type {{ graphiql: boolean, samples: SampleAccount[] }} */
export const site = await fetch("site.json")
  .then((response) => response.json())
  .catch(() => ({ graphiql: false, samples: [] }));

/** The console's own address, for links that leave this browser. */
export const home = new URL(".", location.href).href;
