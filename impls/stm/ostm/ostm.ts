// OSTM, Fraser's lock-free object-based transactional memory: "stm_fraser" in Shalev's chapter 5,
// and "OSTM" in chapters 3 and 4.
//
//     handle --> | header |--> | copy |          at rest
//
//     handle --> | header |-x-> descriptor:      while a transaction commits
//                               | status | written: header, old copy, shadow | read: header, copy |
//
// A copy never changes. An attempt notes the copies that it reads and writes to shadow copies of its
// own, unseen by anyone. To commit, it acquires the headers of what it wrote in order of address,
// checks that what it read is still current, decides with one CAS, and releases each header to the
// shadow or to the old copy. Whoever finds it in the way finishes the commit for it (commit.ts).
//
// Departures:
// - Structures do not open objects themselves. The first read opens one for reading, and the first
//   write for writing. There is no early release.
// - Fraser's library keeps both sets as sorted lists, and searches them at every open. Here the
//   reads are only appended, so an object opened again is noted again, and writes are sorted once.
// - In the library, opening an object finishes any commit that holds it. Here only an owner that is
//   checking its reads is helped; any other's descriptor tells which copy is current.
// - The descriptor is filled in at commit, and a transaction that wrote nothing needs none. Epochs
//   reclaim descriptors as well as copies, where the source counts references to them.
// - The library catches an inconsistent attempt by the fault that it causes, or by checking one
//   entry whenever an object is opened again. Here one is doomed when it names NULL, or by a
//   validation after many reads (zombies.ts).
//
// --- scheme
// id: ostm
// about: Fraser's lock-free object-based STM
// source: Fraser, Practical Lock-Freedom, 2004, chapter 3
// guarantees: [linearizable, lock-free]
// remarks: It is not opaque, since an attempt that will fail may see an inconsistent state.

import { allocate, Buffer, check, isMarked, SharedArray } from "../../memory";
import { killedAborts, lockAborts, readAborts, validationAborts } from "../aborts";
import { BlockList, zeroedBlock } from "../blocks";
import { forgetOpened, isOpen, noteOnLatest, opened, setNoteOnLatest } from "../opened";
import { Handle, NULL, Scheme } from "../scheme";
import { isValidationDue, resetValidationInterval } from "../zombies";
import { complete, currentCopy } from "./commit";
import { Copy, Descriptor, entryOf, Header, Status } from "./descriptor";
import { NO_COPY, Shadows } from "./shadows";

@unmanaged
class Read {
  header!: Header;
  copy!: Copy;
}

const reads = new Buffer<Read>();
const shadows = new Shadows();
/** Blocks to free if the attempt fails, and blocks to retire if it commits. */
const created = new BlockList();
const replaced = new BlockList();
let isDoomed: bool = false;

function fieldsOf(copy: Copy): SharedArray<u32> {
  return changetype<SharedArray<u32>>(copy);
}

function doom(): void {
  if (!isDoomed) readAborts.increment();
  isDoomed = true;
  forgetOpened();
}

/** If so, all that was read was current at once: when this call began. */
function readsAreCurrent(): bool {
  for (let index: u32 = 0; index < reads.length; index++) {
    const read = reads.at(index);
    if (currentCopy(read.header, null) !== read.copy) return false;
  }
  return true;
}

/** Acquiring an object checks it. False if the attempt read another copy than the one it shadows. */
function dropReadsOfWritten(): bool {
  let kept: u32 = 0;
  for (let index: u32 = 0; index < reads.length; index++) {
    const read = reads.at(index);
    const shadow = shadows.find(read.header);
    if (shadow === null) {
      reads.at(kept).header = read.header;
      reads.at(kept++).copy = read.copy;
    } else if (shadow.original !== read.copy) return false;
  }
  reads.length = kept;
  return true;
}

function commitWrites(): Status {
  if (!dropReadsOfWritten()) return Status.FailedReadCheck;
  const writes = shadows.list.length;
  const descriptor = Descriptor.create(writes, reads.length);
  for (let index: u32 = 0; index < writes; index++) {
    const shadow = shadows.list.at(index);
    descriptor.before(index).storePlain(entryOf(shadow.header, shadow.original));
    descriptor.after(index).storePlain(entryOf(shadow.header, shadow.copy));
  }
  for (let index: u32 = 0; index < reads.length; index++) {
    const read = reads.at(index);
    descriptor.seen(writes, index).storePlain(entryOf(read.header, read.copy));
  }
  const status = complete(descriptor);
  descriptor.retire(writes * 2 + reads.length);
  return status;
}

/** Whether the attempt commits. If not, it counts the cause. */
function decide(): bool {
  shadows.sortForAcquiring();
  let status: Status;
  if (shadows.list.length > 0) status = commitWrites();
  else status = readsAreCurrent() ? Status.Successful : Status.FailedReadCheck;
  if (status === Status.Successful) return true;
  if (status === Status.FailedToAcquire) lockAborts.increment();
  else if (status === Status.FailedReadCheck) validationAborts.increment();
  else killedAborts.increment();
  return false;
}

@final
export class Ostm implements Scheme {
  @inline begin(_isReadOnly: bool, _failures: u32): void {
    isDoomed = false;
    reads.clear();
    shadows.clear();
    forgetOpened();
    resetValidationInterval();
  }

  /** False if the attempt is doomed. Otherwise the note on the object is the copy to read. */
  @inline private openForReading(object: Handle): bool {
    if (isDoomed || object === NULL) {
      doom();
      return false;
    }
    const header = changetype<Header>(object);
    const shadow = shadows.find(header);
    const copy = shadow !== null ? shadow.copy : inline.always(currentCopy(header, null));
    if (shadow === null) {
      const read = reads.push();
      read.header = header;
      read.copy = copy;
    }
    opened(object, copy);
    return true;
  }

  /** False if the attempt is doomed. Otherwise the note on the object is its shadow copy. */
  private openForWriting(object: Handle): bool {
    if (!isOpen(object) && !this.openForReading(object)) return false;
    const header = changetype<Header>(object);
    if (shadows.find(header) !== null) return true;
    const original = noteOnLatest();
    const bytes = header.bytes.loadPlain();
    const copy = allocate(bytes);
    const from = changetype<SharedArray<u64>>(original);
    const to = changetype<SharedArray<u64>>(copy);
    for (let pair: u32 = 0; pair < u32(bytes / sizeof<u64>()); pair++) {
      to.at(pair).storePlain(from.at(pair).loadPlain());
    }
    created.add(copy, bytes);
    replaced.add(original, bytes);
    shadows.add(header, original, copy);
    setNoteOnLatest(copy);
    return true;
  }

  @inline read(object: Handle, field: u32): u32 {
    if (isValidationDue() && !readsAreCurrent()) doom();
    if (!isOpen(object) && !this.openForReading(object)) return 0;
    return fieldsOf(noteOnLatest()).at(field).loadPlain();
  }

  write(object: Handle, field: u32, value: u32, _isLink: bool): void {
    if (this.openForWriting(object)) fieldsOf(noteOnLatest()).at(field).storePlain(value);
  }

  allocate(fields: u32): Handle {
    const bytes = ((fields + 1) / 2) * sizeof<u64>();
    const copy = zeroedBlock(bytes);
    const object = u32(allocate(offsetof<Header>()));
    const header = changetype<Header>(object);
    header.word.storePlain(copy);
    header.bytes.storePlain(bytes);
    created.add(copy, bytes);
    created.add(object, offsetof<Header>());
    // Nobody else can reach it before the commit, so its first copy serves as its shadow.
    shadows.add(header, NO_COPY, copy);
    return object;
  }

  /** Acquiring the object tells which copy is its last. */
  free(object: Handle, _fields: u32): void {
    if (!this.openForWriting(object)) return;
    replaced.add(noteOnLatest(), changetype<Header>(object).bytes.loadPlain());
    replaced.add(object, offsetof<Header>());
  }

  commit(): bool {
    if (!isDoomed && decide()) {
      created.keep();
      replaced.retire();
      return true;
    }
    // Nobody looks at the shadows of a transaction that has failed.
    created.release();
    replaced.keep();
    return false;
  }

  isDoomed(): bool {
    return isDoomed;
  }

  audit(): void {}

  peek(object: Handle, field: u32): u32 {
    const word = changetype<Header>(object).word.load();
    check(!isMarked(word), "an object was never released");
    return fieldsOf(word).at(field).loadPlain();
  }
}
