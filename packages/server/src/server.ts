import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import { GlossaError, parseOptions } from "@glossa/core";
import { accessFor } from "./access.js";
import { labellingRoutes } from "./api/labelling-routes.js";
import { modelRoutes } from "./api/model-routes.js";
import { openAiRoutes } from "./api/openai-routes.js";
import { withOpenApi } from "./api/openapi.js";
import { serviceRoutes } from "./api/service-routes.js";
import type { ModelCard } from "./descriptions.js";
import { quoted } from "./failures.js";
import { listen } from "./http.js";
import { Labelling } from "./labelling/labelling.js";
import { Metrics } from "./metrics.js";
import {
  type ModelSource,
  modelsSchema,
  type ServeOptions,
  type Settings,
  serveSchema,
} from "./options.js";
import { readPages } from "./pages.js";
import type { Duty } from "./workers/protocol.js";
import { ModelQueue } from "./workers/queue.js";

export interface Server {
  /** Such as `http://127.0.0.1:7860`. */
  readonly url: string;
  readonly models: readonly ModelCard[];
  /** Takes no more requests, finishes those in flight, and ends the workers. */
  close(): Promise<void>;
}

/** A worker that replaces another must find the folder, wherever this process has moved since. */
function placed(source: ModelSource): ModelSource & { name: string } {
  const folder = existsSync(source.folder) ? resolve(source.folder) : source.folder;
  return { ...source, folder, name: source.name ?? basename(folder) };
}

function dutiesOf(sources: readonly ModelSource[], { encoder, labelling }: Settings) {
  const duties = [
    ...sources.map((source) => ({ role: "model" as const, source: placed(source) })),
    ...(encoder ? [{ role: "encoder" as const, source: placed(encoder) }] : []),
  ];
  if (duties.length === 0 && !labelling) {
    throw new GlossaError("INVALID_OPTION", "There is nothing to serve.", {
      remedy: "Give a model's folder, an encoder or texts to label.",
    });
  }
  const names = duties.map(({ source }) => source.name);
  const repeated = names.find((name, at) => names.indexOf(name) < at);
  if (repeated === undefined) return duties;
  throw new GlossaError("INVALID_OPTION", `Two models are called ${quoted([repeated])}.`, {
    remedy: "Give one of them another name.",
  });
}

/** Serves saved models over HTTP, each from a process of its own. Resolves once all are loaded. */
export async function serve(
  models: readonly (string | ModelSource)[],
  options: ServeOptions = {},
): Promise<Server> {
  const settings = parseOptions(serveSchema, options);
  const access = accessFor(settings.host, settings.token);
  const duties = dutiesOf(parseOptions(modelsSchema, { models }).models, settings);
  const pages = settings.pages === undefined ? [] : await readPages(settings.pages);
  const queues: ModelQueue[] = [];
  const metrics = new Metrics(queues);
  const queueOf = (name: string, duty: Duty) =>
    new ModelQueue(name, duty, settings, (requests) => metrics.countBatch(name, requests));
  queues.push(...duties.map((duty) => queueOf(duty.source.name, duty)));
  let labelling: Labelling | undefined;
  const release = async () => {
    await Promise.all([labelling?.close(), ...queues.map((queue) => queue.close())]);
  };

  try {
    await Promise.all(queues.map(({ worker }) => worker.start()));
    if (settings.labelling) {
      const at = queues.findIndex(
        ({ card }) => card.explains && /^(single|multi)-label$/.test(card.task ?? ""),
      );
      if (at < 0 && models.length > 0) {
        const message = "No model gives labels to whole texts, so labelling starts from nothing.";
        settings.onWarning?.({ code: "NO_CLASSIFIER", message });
      }
      const encoder = duties.find((_, own) => queues[own].card.route === "embeddings")?.source;
      const learner = queueOf("labelling", {
        role: "learner",
        source: duties[at]?.source,
        encoder,
      });
      labelling = await Labelling.open(settings.labelling, queues[at]?.card, learner, settings);
    }
    const routes = withOpenApi(
      [
        ...modelRoutes(queues),
        ...openAiRoutes(queues),
        ...(labelling ? labellingRoutes(labelling) : []),
        ...serviceRoutes(queues, metrics),
      ],
      access,
    );
    const listener = await listen({ routes, pages, access, metrics }, settings);
    let closing: Promise<void> | undefined;
    return {
      url: listener.url,
      models: queues.map(({ card }) => structuredClone(card)),
      close: () => (closing ??= listener.close().finally(release)),
    };
  } catch (thrown) {
    await release();
    throw thrown;
  }
}
