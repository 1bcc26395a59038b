import { readImage, regionFeatures, superpixels } from "@glossa/segment";
import { beginRound, endRound, job } from "./protocol.mjs";

const images = await Promise.all(job.files.map((file) => readImage(file)));
const regionsOf = job.features ? (image) => regionFeatures(image).regions : superpixels;

for (;;) {
  await beginRound();
  endRound([images.reduce((sum, image) => sum + regionsOf(image).count, 0)]);
}
