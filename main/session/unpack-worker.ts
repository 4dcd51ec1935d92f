/** A thread that takes one tape image out of its archive, which can take a minute. */

import { parentPort, workerData } from 'node:worker_threads';
import { unpackImage } from '../../core/media/tape-image';

const image = unpackImage(workerData as Uint8Array);
parentPort!.postMessage(image, [image.buffer as ArrayBuffer]);
