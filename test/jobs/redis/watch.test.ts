import { describe, expect, it } from 'vitest';
import { programVersion } from '../../../src/jobs/program-version.ts';
import { Watch } from '../../../src/jobs/redis/watch.ts';

const peer = { id: 'a', version: programVersion(), threads: 4 };
const stranger = { id: 'b', version: '0.0.1+abc', threads: 8 };
const nobody = { peers: [], strangers: [] };

function watching() {
  const notes: string[] = [];
  return { notes, watch: new Watch('cache:6379', (note) => notes.push(note)) };
}

/** Beats until the study is given up, or a thousand times. */
function beatOut(watch: Watch, eachBeat = () => {}) {
  for (let beats = 1; beats <= 1000; beats++) {
    eachBeat();
    const error = watch.beat();
    if (error) return { beats, message: error.message };
  }
  return null;
}

describe('the watch over a study', () => {
  it('counts only the threads of its own version, and names another version once', () => {
    const { watch, notes } = watching();
    expect(beatOut(watch, () => watch.saw({ peers: [peer, peer], strangers: [stranger] }))).toBeNull();
    expect(watch.threads).toBe(8);
    expect(notes).toEqual([expect.stringContaining('version 0.0.1+abc decline')]);
  });

  it('says once that there is no worker, and gives up after five minutes', () => {
    const { watch, notes } = watching();
    expect(beatOut(watch, () => watch.saw(nobody))).toEqual({
      beats: 300,
      message: expect.stringMatching(/^No worker/),
    });
    expect(notes).toEqual([expect.stringMatching(/^No worker is connected to Redis at cache:6379/)]);
  });

  it('gives up within seconds if nobody hears its notes, or if all workers have another version', () => {
    const unheard = new Watch('cache:6379');
    expect(beatOut(unheard, () => unheard.saw(nobody))?.beats).toBe(15);
    const { watch } = watching();
    const end = beatOut(watch, () => watch.saw({ peers: [], strangers: [stranger] }));
    expect(end).toEqual({ beats: 15, message: expect.stringContaining(`${programVersion()}, only 0.0.1+abc`) });
  });

  it('waits long for a server that has gone, heard or not, and then names it', () => {
    const watch = new Watch('cache:6379');
    watch.saw({ peers: [peer], strangers: [] });
    expect(beatOut(watch)).toEqual({
      beats: 302,
      message: 'Redis at cache:6379 does not answer. Gave up after 300 s.',
    });
  });

  it('gives up on workers that take no job, and tells of lost jobs once a minute', () => {
    const { watch, notes } = watching();
    const end = beatOut(watch, () => {
      watch.checked({ lost: 2, stalled: true });
      watch.saw({ peers: [peer], strangers: [] });
    });
    expect(end).toEqual({ beats: 300, message: expect.stringMatching(/take no job.*noeviction/) });
    expect(notes.filter((note) => note.includes('has lost 2 jobs'))).toHaveLength(5);
  });

  it('says when the trouble is over', () => {
    const { watch, notes } = watching();
    for (let beat = 0; beat < 10; beat++) watch.beat();
    watch.saw({ peers: [peer], strangers: [] });
    expect(watch.beat()).toBeNull();
    expect(notes).toEqual([expect.stringContaining('does not answer'), 'Going on with 1 worker.']);
  });
});
