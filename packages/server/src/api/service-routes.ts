import { GlossaError } from "@glossa/core";
import * as v from "valibot";
import type { Metrics } from "../metrics.js";
import type { ModelQueue } from "../workers/queue.js";
import { type Route, route } from "./route.js";

export function serviceRoutes(queues: readonly ModelQueue[], { registry }: Metrics): Route[] {
  return [
    route({
      path: "/health",
      summary: "Tell whether every model can answer",
      isPublic: true,
      answer: v.strictObject({ status: v.literal("ok") }),
      async handle() {
        // Requests wait for a worker that is being replaced, so that alone is no failure.
        if (queues.every(({ worker }) => worker.state !== "failed"))
          return { status: "ok" as const };
        throw new GlossaError("WORKER_UNAVAILABLE", "A model is not loaded at present.");
      },
    }),
    route({
      path: "/metrics",
      summary: "Give metrics in Prometheus's text format",
      type: registry.contentType,
      answer: v.string(),
      handle: () => registry.metrics(),
    }),
  ];
}
