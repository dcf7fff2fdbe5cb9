import type { QueueBase } from 'bullmq';
import type { Redis } from 'ioredis';
import { z } from 'zod';
import type { JobOutcome } from '../job.ts';
import { programVersion } from '../program-version.ts';

/** How often studies and workers show that they are alive. */
export const BEAT_MS = 1000;
/** A study's keys outlive its last beat by this much. So a killed study is forgotten, and a busy one is not. */
export const STUDY_LEASE_MS = 30_000;

export const KEY_PREFIX = 'rollover';

/** Each program version has its own queue, so a worker never takes a job that it might compute differently. */
export const queueName = (): string => programVersion();

/** The check would print to the console, and every Redis since 5 will do. */
export const queueOptions = (connection: Redis) => ({ connection, prefix: KEY_PREFIX, skipVersionCheck: true });

export const studyKeys = (study: string) => ({
  /** A hash from content hash to JSON. */
  subjects: `${KEY_PREFIX}:study:${study}:subjects`,
  /** A list. Outcomes bypass BullMQ's return values, which would pile up in its stream of events. */
  answers: `${KEY_PREFIX}:study:${study}:answers`,
});

export const LARGEST_PARCEL = 8;

/** Its `job` is checked apart, so that the study can be told of a bad one. */
const ticketSchema = z.strictObject({ subject: z.hex(), job: z.unknown() });
export type Ticket = z.infer<typeof ticketSchema>;

/** A BullMQ job's data: one job of ours, or a few short ones. */
export const parcelSchema = z.strictObject({
  study: z.uuid(),
  tickets: z.array(ticketSchema).min(1).max(LARGEST_PARCEL),
});
export type Parcel = z.infer<typeof parcelSchema>;

/** `input` and `fatal` end the study at once; after an `error` the job is tried again. */
const failureSchema = z.strictObject({ kind: z.enum(['input', 'fatal', 'error']), message: z.string() });

/** A job that is `returned` has not been computed, and is to be sent again alone. */
const replySchema = z.union([
  z.strictObject({
    outcome: z.custom<JobOutcome>((value) => value instanceof Object),
    milliseconds: z.number().nonnegative(),
  }),
  z.strictObject({ failure: failureSchema }),
  z.strictObject({ returned: z.literal(true) }),
]);
export type JobReply = z.infer<typeof replySchema>;

/** `id` is the parcel's, and the replies are in the order of its tickets. A parcel may be answered more than once. */
export const answerSchema = z.strictObject({ id: z.string(), replies: z.array(replySchema) });
export type ParcelAnswer = z.infer<typeof answerSchema>;

/** Reads what came out of Redis, where anyone may have put it. */
export function parseJson<T>(schema: z.ZodType<T>, text: string): T | undefined {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

const POST_ANSWER = `
  if redis.call('EXISTS', KEYS[1]) == 1 then
    redis.call('RPUSH', KEYS[2], ARGV[1])
    redis.call('PEXPIRE', KEYS[2], ARGV[2])
  end`;

/** Leaves nothing for a study that has ended. */
export async function postAnswer(redis: Redis, study: string, answer: ParcelAnswer): Promise<void> {
  const { subjects, answers } = studyKeys(study);
  await redis.eval(POST_ANSWER, 2, subjects, answers, JSON.stringify(answer), STUDY_LEASE_MS);
}

// BullMQ keeps a job as a key with its data and an id in a list, and an evicting server may drop either alone.
const FIND_PARCELS = `
  local prefix, listed, held, working = ARGV[1], {}, {}, 0
  for _, id in ipairs(redis.call('LRANGE', KEYS[1], 0, -1)) do listed[id] = true end
  for _, id in ipairs(redis.call('LRANGE', KEYS[2], 0, -1)) do
    listed[id] = true
    if working == 0 then working = redis.call('EXISTS', prefix .. id .. ':lock') end
  end
  for index = 2, #ARGV do
    local id, found = ARGV[index], 1
    if not listed[id] or redis.call('HEXISTS', prefix .. id, 'data') == 0 then
      redis.call('DEL', prefix .. id)
      if listed[id] then for _, list in ipairs(KEYS) do redis.call('LREM', list, 0, id) end end
      found = redis.call('EXISTS', prefix .. id .. ':lock')
      working = math.max(working, found)
    end
    held[index - 1] = found
  end
  return { held, working }`;

/**
 * Which parcels are `held`: whole in the queue, or in a worker's hands. What is left of any other is removed, so that it
 * can be sent again. `working` is whether any worker has a parcel, of any study.
 */
export async function findParcels(redis: Redis, queue: QueueBase, ids: readonly string[]) {
  const keys = ['wait', 'active'].map(queue.toKey);
  const found = await redis.eval(FIND_PARCELS, keys.length, ...keys, queue.toKey(''), ...ids);
  const [held, working] = found as [number[], number];
  return { held: held.map(Boolean), working: working === 1 };
}

const DROP_IF_IDLE = `if redis.call('EXISTS', KEYS[1], KEYS[2]) == 0 then redis.call('DEL', unpack(KEYS)) end`;

/** Removes BullMQ's bookkeeping if no job waits or runs. It makes those keys again when it needs them. */
export async function dropIdleQueue(redis: Redis, queue: QueueBase): Promise<void> {
  const keys = ['wait', 'active', 'meta', 'id', 'events', 'marker', 'stalled', 'stalled-check'].map(queue.toKey);
  await redis.eval(DROP_IF_IDLE, keys.length, ...keys);
}
