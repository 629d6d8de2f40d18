// Search in the form that templates of the first release call it.
import { find, sorted } from "./engine.js";
import { withIndex } from "./index.js";

/** @param {string} query */
export function search(query) {
  return withIndex(async (index) => {
    const records = await sorted(index, (await find(index, query)).scores, "");
    const results = records.map((record) => ({
      async data() {
        const { path, title, byline, date } = await index.row(record);
        const url = new URL(`../../${path}.html`, import.meta.url).pathname;
        return { url, raw_url: `/${path}.html`, excerpt: "", meta: { title, byline, date } };
      },
    }));
    return { results };
  });
}
