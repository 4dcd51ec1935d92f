import type { NordFileView } from '../contract';

export interface FileKey {
  name: string;
  type: string;
}

export interface Content extends Pick<NordFileView, 'format' | 'records'> {
  data: Uint8Array;
}
