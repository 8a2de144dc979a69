// Every call to S3. Each has a time-out, and no response body is left unread or held open while the solver runs.
import { addAbortSignal, type Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import {
  AbortMultipartUploadCommand,
  type AbortMultipartUploadRequest,
  CompleteMultipartUploadCommand,
  CreateMultipartUploadCommand,
  DeleteObjectCommand,
  DeleteObjectsCommand,
  GetObjectCommand,
  HeadObjectCommand,
  type HeadObjectOutput,
  ListObjectsV2Command,
  PutObjectCommand,
  UploadPartCommand,
  UploadPartCopyCommand,
} from '@aws-sdk/client-s3';
import { MAX_KEY_BYTES } from '../stored/keys.ts';
import { blocksOf, type Chunks } from '../streams/chunks.ts';
import { BLOCK_BYTES, freeDroppedBuffers, withBlock } from '../streams/memory.ts';
import { address, asConflict, callWithin, ifMissing, type Limit, type Location, s3 } from './s3-client.ts';

export interface ObjectInfo {
  /** Unquoted. */
  etag: string;
  size: number;
  modified?: Date;
  metadata: Record<string, string>;
}

export interface WriteOptions {
  contentType?: string;
  metadata?: Record<string, string>;
  /** Called just before the object would appear. Gives what it must replace: that object, or nothing at all. */
  replacing?: () => Promise<ObjectInfo | undefined>;
}

const COPIES_AT_ONCE = 16;

/** S3's limits on a multipart upload. The last part may be smaller. */
export const MAX_PARTS = 10_000;
export const MIN_PART_BYTES = 5 * 2 ** 20;

export class Store {
  readonly #timeoutMs: () => number;
  readonly #patienceMs: () => number;

  /** `patienceMs` is for the calls that make S3 copy or assemble an object, which can take it minutes. */
  constructor(timeoutMs: () => number, patienceMs = timeoutMs) {
    this.#timeoutMs = timeoutMs;
    this.#patienceMs = patienceMs;
  }

  async head(location: Location): Promise<ObjectInfo | undefined> {
    // S3 would answer 400. A spelling of an event's key can be this long, though the true key is not.
    if (Buffer.byteLength(location.key) > MAX_KEY_BYTES) return undefined;
    return this.#call((limit) => s3().send(new HeadObjectCommand(address(location)), limit)).then(infoOf, ifMissing);
  }

  /** Reads a small object whole. */
  get(location: Location): Promise<(ObjectInfo & { body: Buffer }) | undefined> {
    return this.#download(new GetObjectCommand(address(location))).catch(ifMissing);
  }

  /**
   * Reads the bytes from `from` up to `to`, a block at a time. With `etag`, all come from that version. With `into`,
   * each block overwrites the one before.
   */
  async *read(object: Location & { etag?: string }, from: number, to: number, into?: Buffer): AsyncGenerator<Buffer> {
    for (let at = from; at < to; at += BLOCK_BYTES) {
      const Range = `bytes=${at}-${Math.min(at + BLOCK_BYTES, to) - 1}`;
      const command = new GetObjectCommand({ ...address(object), Range, IfMatch: object.etag && `"${object.etag}"` });
      yield (await this.#download(command, into).catch(asConflict)).body;
    }
  }

  /** Writes a block at most, in one call. */
  async put(location: Location, Body: Buffer, options: WriteOptions = {}): Promise<void> {
    const command = new PutObjectCommand({ ...objectOf(location, options), Body, ...(await conditionOf(options)) });
    await this.#call((limit) => s3().send(command, limit)).catch(asConflict);
  }

  /** Writes a stream of any length, in parts if it fills a block. */
  write(location: Location, chunks: Chunks, options: WriteOptions = {}): Promise<void> {
    return withBlock((block) => this.#upload(location, blocksOf(chunks, block), options));
  }

  /** Joins objects inside S3, with no download. Each becomes one part. */
  concatenate(location: Location, objects: readonly Location[], options: WriteOptions): Promise<void> {
    return this.#inParts(location, options, async (upload) => {
      const copy = async ({ bucket, key }: Location, PartNumber: number) => {
        const command = new UploadPartCopyCommand({ ...upload, PartNumber, CopySource: encodeURI(`${bucket}/${key}`) });
        const copied = await callWithin(this.#patienceMs, (limit) => s3().send(command, limit)).catch(asConflict);
        return copied.CopyPartResult?.ETag;
      };
      const etags: (string | undefined)[] = [];
      for (let at = 0; at < objects.length; at += COPIES_AT_ONCE) {
        const group = objects.slice(at, at + COPIES_AT_ONCE);
        etags.push(...(await Promise.all(group.map((object, index) => copy(object, at + index + 1)))));
      }
      return etags;
    });
  }

  async #upload(location: Location, blocks: AsyncIterator<Buffer, undefined>, options: WriteOptions): Promise<void> {
    let block = (await blocks.next()).value;
    if (!block || block.length < BLOCK_BYTES) return this.put(location, block ?? Buffer.alloc(0), options);
    await this.#inParts(location, options, async (upload) => {
      const etags: (string | undefined)[] = [];
      for (; block; block = (await blocks.next()).value) {
        freeDroppedBuffers();
        const part = new UploadPartCommand({ ...upload, PartNumber: etags.length + 1, Body: block });
        etags.push((await this.#call((limit) => s3().send(part, limit))).ETag);
      }
      return etags;
    });
  }

  /** `sendParts` gives the parts' ETags, in order. */
  async #inParts(
    location: Location,
    options: WriteOptions,
    sendParts: (upload: AbortMultipartUploadRequest) => Promise<(string | undefined)[]>,
  ): Promise<void> {
    const create = new CreateMultipartUploadCommand(objectOf(location, options));
    const upload = { ...address(location), UploadId: (await this.#call((limit) => s3().send(create, limit))).UploadId };
    try {
      const Parts = (await sendParts(upload)).map((ETag, index) => ({ PartNumber: index + 1, ETag }));
      const whole = { ...upload, MultipartUpload: { Parts }, ...(await conditionOf(options)) };
      const complete = new CompleteMultipartUploadCommand(whole);
      await callWithin(this.#patienceMs, (limit) => s3().send(complete, limit)).catch(asConflict);
    } catch (error) {
      // If this fails too, the bucket's lifecycle rule removes the parts.
      await this.#call((limit) => s3().send(new AbortMultipartUploadCommand(upload), limit)).catch(() => {});
      throw error;
    }
  }

  async list({ bucket, key: Prefix }: Location): Promise<{ key: string; size: number }[]> {
    const found: { key: string; size: number }[] = [];
    let ContinuationToken: string | undefined;
    do {
      const command = new ListObjectsV2Command({ Bucket: bucket, Prefix, ContinuationToken });
      const page = await this.#call((limit) => s3().send(command, limit));
      for (const { Key = '', Size = 0 } of page.Contents ?? []) found.push({ key: Key, size: Size });
      ContinuationToken = page.NextContinuationToken;
    } while (ContinuationToken);
    return found;
  }

  /** Deletes an object only if it is still the one that was `seen`. */
  async removeSeen(location: Location, seen: ObjectInfo): Promise<void> {
    const command = new DeleteObjectCommand({ ...address(location), IfMatch: `"${seen.etag}"` });
    await this.#call((limit) => s3().send(command, limit)).catch(asConflict);
  }

  async remove(bucket: string, keys: readonly string[]): Promise<void> {
    for (let at = 0; at < keys.length; at += 1000) {
      const Objects = keys.slice(at, at + 1000).map((Key) => ({ Key }));
      const command = new DeleteObjectsCommand({ Bucket: bucket, Delete: { Objects, Quiet: true } });
      const [failure] = (await this.#call((limit) => s3().send(command, limit))).Errors ?? [];
      if (failure) throw Object.assign(new Error(`could not delete ${failure.Key}`), { code: failure.Code });
    }
  }

  #download(command: GetObjectCommand, into?: Buffer): Promise<ObjectInfo & { body: Buffer }> {
    return this.#call(async (limit) => {
      const response = await s3().send(command, limit);
      const info = infoOf(response);
      const body = into?.subarray(0, info.size) ?? Buffer.allocUnsafe(info.size);
      let filled = 0;
      const stream = addAbortSignal(limit.abortSignal, response.Body as Readable).on('data', (chunk: Buffer) => {
        filled += chunk.copy(body, filled);
      });
      await finished(stream);
      if (filled < info.size) throw Object.assign(new Error('the download was cut off'), { code: 'ECONNRESET' });
      return { ...info, body };
    });
  }

  #call<T>(send: (limit: Limit) => Promise<T>): Promise<T> {
    return callWithin(this.#timeoutMs, send);
  }
}

function objectOf(location: Location, { contentType, metadata }: WriteOptions) {
  return { ...address(location), ContentType: contentType, Metadata: metadata };
}

function infoOf({ ETag = '', ContentLength = 0, LastModified, Metadata = {} }: HeadObjectOutput): ObjectInfo {
  return { etag: ETag.replaceAll('"', ''), size: ContentLength, modified: LastModified, metadata: Metadata };
}

async function conditionOf({ replacing }: WriteOptions): Promise<{ IfMatch?: string; IfNoneMatch?: string }> {
  if (!replacing) return {};
  const seen = await replacing();
  return seen ? { IfMatch: `"${seen.etag}"` } : { IfNoneMatch: '*' };
}
