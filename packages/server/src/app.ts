import helmet from "@fastify/helmet";
import fastify from "fastify";
import { serializerCompiler, type ZodTypeProvider } from "fastify-type-provider-zod";
import { controlAccess } from "./access.js";
import type { App } from "./app-type.js";
import { alertRoutes } from "./automation/alerts.js";
import { controlRoutes } from "./automation/control.js";
import { recordRoutes } from "./automation/records.js";
import { settingRoutes } from "./automation/settings.js";
import { startDeadlines } from "./commands.js";
import { limitConnections } from "./connections.js";
import { Credentials } from "./credentials.js";
import { checkInput } from "./input.js";
import { LIMITS } from "./limits.js";
import { describeRoutes } from "./openapi.js";
import type { Settings } from "./options.js";
import { Problem, problemHandler } from "./problems.js";
import { columnRoutes } from "./routes/columns.js";
import { dashboardRoutes } from "./routes/dashboard.js";
import { deviceRoutes } from "./routes/devices.js";
import { diagnosticsRoutes } from "./routes/diagnostics.js";
import { discoveryRoutes } from "./routes/discovery.js";
import { erdRoutes } from "./routes/erds.js";
import { eventRoutes } from "./routes/events.js";
import { historyRoutes } from "./routes/history.js";
import { hubRoutes } from "./routes/hub.js";
import { kindRoutes } from "./routes/kinds.js";
import { matterRoutes } from "./routes/matter.js";
import { metricRoutes } from "./routes/metrics.js";
import { phoneRoutes } from "./routes/phones.js";
import { scheduleRoutes } from "./routes/schedule.js";
import { sessionRoutes } from "./routes/session.js";

const ROUTES = [
  deviceRoutes,
  historyRoutes,
  discoveryRoutes,
  kindRoutes,
  diagnosticsRoutes,
  columnRoutes,
  erdRoutes,
  scheduleRoutes,
  controlRoutes,
  alertRoutes,
  recordRoutes,
  settingRoutes,
  matterRoutes,
  hubRoutes,
  metricRoutes,
];

function unusedCompiler(): never {
  throw new Error("A route was added before the zod compilers were set.");
}

export async function buildApp(settings: Settings): Promise<App> {
  const onError = problemHandler(settings.logger);
  const app = fastify({
    bodyLimit: LIMITS.bodyBytes,
    requestTimeout: LIMITS.requestMs,
    // Node gives a body the longer of requestTimeout and headersTimeout, so both are set. By default it would
    // check them only every 30 s.
    http: { headersTimeout: LIMITS.requestMs, connectionsCheckingInterval: 500 },
    forceCloseConnections: true,
    frameworkErrors: onError,
    // Every route is checked and written with zod. Without these stand-ins, fastify would still load Ajv and its serializer.
    schemaController: { compilersFactory: { buildValidator: unusedCompiler, buildSerializer: unusedCompiler } },
    // Long parameters are allowed because a program that embeds the hub may give a device any text as its id.
    routerOptions: { ignoreTrailingSlash: true, maxParamLength: 2048 },
  }).withTypeProvider<ZodTypeProvider>();
  limitConnections(app.server, LIMITS.connections);
  startDeadlines(app, settings.clock);
  app.setSerializerCompiler(serializerCompiler);
  app.setErrorHandler(onError);
  checkInput(app);

  await app.register(helmet, {
    // Helmet's own policy takes fonts and styles from anywhere, and its upgrade to HTTPS would blank the page.
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: ["'self'"],
        baseUri: ["'none'"],
        formAction: ["'self'"],
        frameAncestors: ["'self'"],
        objectSrc: ["'none'"],
      },
    },
    // A hub speaks plain HTTP, where browsers ignore these or log errors about them. They are a TLS proxy's to set.
    crossOriginOpenerPolicy: false,
    originAgentCluster: false,
    strictTransportSecurity: false,
  });
  app.addHook("onRequest", (_request, reply, done) => {
    reply.raw.setHeader("cache-control", "no-store");
    done();
  });
  const credentials = settings.token === undefined ? undefined : new Credentials(settings.token, settings);
  controlAccess(app, settings, credentials);
  await describeRoutes(app, settings);

  for (const addRoutes of ROUTES) addRoutes(app, settings);
  eventRoutes(app, settings, credentials);
  sessionRoutes(app, credentials);
  phoneRoutes(app, settings, credentials);
  if (settings.dashboardDir !== undefined) dashboardRoutes(app, settings.dashboardDir);
  app.setNotFoundHandler(({ method }) => {
    throw new Problem(404, "UNKNOWN_ROUTE", `There is no such ${method} route. /api/openapi.json lists them all.`);
  });
  return app;
}
