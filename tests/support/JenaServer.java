// Debian has Jena but not Fuseki. This puts a TDB2 database behind /query and /update on loopback, and prints its port.
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.query.*;
import org.apache.jena.tdb2.TDB2Factory;
import org.apache.jena.update.UpdateAction;

public class JenaServer {
    static final Dataset dataset = TDB2Factory.createDataset();

    static List<String> values(String form, String name) {
        List<String> found = new ArrayList<>();
        for (String pair : form.split("&")) {
            if (pair.startsWith(name + "="))
                found.add(URLDecoder.decode(pair.substring(name.length() + 1), StandardCharsets.UTF_8));
        }
        return found;
    }

    static void query(String form, ByteArrayOutputStream out) {
        Query query = QueryFactory.create(values(form, "query").get(0));
        values(form, "default-graph-uri").forEach(query::addGraphURI);
        values(form, "named-graph-uri").forEach(query::addNamedGraphURI);
        Dataset view = query.hasDatasetDescription()
            ? org.apache.jena.sparql.core.DynamicDatasets.dynamicDataset(query.getDatasetDescription(), dataset, false)
            : dataset;
        query.getGraphURIs().clear();
        query.getNamedGraphURIs().clear();
        try (QueryExecution run = QueryExecutionFactory.create(query, view)) {
            if (query.isAskType()) ResultSetFormatter.outputAsJSON(out, run.execAsk());
            else ResultSetFormatter.outputAsJSON(out, run.execSelect());
        }
    }

    static void answer(HttpExchange exchange) throws IOException {
        String form = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int status = 200;
        try {
            switch (exchange.getRequestURI().getPath()) {
                case "/query" -> dataset.executeRead(() -> query(form, out));
                case "/update" -> dataset.executeWrite(
                    () -> UpdateAction.parseExecute(values(form, "update").get(0), dataset));
                default -> status = 404;
            }
        } catch (RuntimeException error) {
            status = 500;
            out.write(error.toString().getBytes(StandardCharsets.UTF_8));
        }
        exchange.sendResponseHeaders(status, out.size() == 0 ? -1 : out.size());
        out.writeTo(exchange.getResponseBody());
        exchange.close();
    }

    public static void main(String[] arguments) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/", JenaServer::answer);
        server.start();
        System.out.println(server.getAddress().getPort());
    }
}
