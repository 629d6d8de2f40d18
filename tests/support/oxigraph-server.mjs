// A small triplestore for tests: Oxigraph behind the SPARQL 1.1 and Graph Store protocols, at the
// addresses that Oxigraph's own server has. It listens on loopback and prints its port.
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import oxigraph from "oxigraph";

const store = new oxigraph.Store();

/**
 * @param {string} query
 * @param {string} accept
 */
function select(query, accept) {
  const type = accept.split(",")[0];
  return { status: 200, type, text: String(store.query(query, { results_format: type, use_default_graph_as_union: true })) };
}

/**
 * @param {import("node:http").IncomingMessage} request
 * @param {Buffer} body
 * @returns {{status: number, type?: string, text?: string}}
 */
function answer({ url = "/", method, headers }, body) {
  const { pathname, searchParams } = new URL(url, "http://localhost");
  const parameter = (/** @type {string} */ name) => searchParams.get(name) ?? new URLSearchParams(body.toString()).get(name) ?? "";
  if (pathname === "/query") return select(parameter("query"), headers.accept ?? "");
  if (pathname === "/update") {
    store.update(parameter("update"));
    return { status: 204 };
  }
  if (pathname !== "/store") return { status: 404 };
  const graph = oxigraph.namedNode(parameter("graph"));
  if (method === "GET") return { status: 200, type: "text/turtle", text: store.dump({ format: "nt", from_graph_name: graph }) };
  store.load(body, { format: headers["content-type"] ?? "", to_graph_name: graph });
  return { status: 204 };
}

const server = createServer(async (request, response) => {
  try {
    const { status, type = "text/plain", text } = answer(request, await buffer(request));
    response.writeHead(status, { "Content-Type": type }).end(text);
  } catch (error) {
    response.writeHead(400, { "Content-Type": "text/plain" }).end(String(error));
  }
});
server.listen(0, "127.0.0.1", () => console.log(/** @type {import("node:net").AddressInfo} */ (server.address()).port));
