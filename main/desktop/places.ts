import { readFileSync, writeFileSync } from 'node:fs';
import { z } from 'zod';
import type { Box } from './window-kinds';

const placesSchema = z.record(
  z.string(),
  z.object({
    x: z.int32(),
    y: z.int32(),
    width: z.int32().positive(),
    height: z.int32().positive(),
  }),
);

/** Where the user last put each window. Losing these costs nothing, so no failure is reported. */
export class Places {
  private boxes: Record<string, Box> = {};

  constructor(private readonly path: string) {
    try {
      this.boxes = placesSchema.parse(JSON.parse(readFileSync(path, 'utf8')));
    } catch {
      // The first start has no file.
    }
  }

  of(key: string): Box | undefined {
    return this.boxes[key];
  }

  keep(key: string, box: Box): void {
    this.write({ ...this.boxes, [key]: box });
  }

  forget(): void {
    this.write({});
  }

  private write(boxes: Record<string, Box>): void {
    this.boxes = boxes;
    try {
      writeFileSync(this.path, JSON.stringify(boxes));
    } catch {
      // They still hold until the app quits.
    }
  }
}
