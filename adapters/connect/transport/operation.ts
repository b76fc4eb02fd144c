import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { type ClientReadableStream, type ServiceError, status } from "@grpc/grpc-js";
import type { ExecuteResponse, Message } from "../protocol/messages.js";
import type { Channel } from "./channel.js";
import { unavailable } from "./failure.js";

/** How long to keep trying after a stream breaks. */
const PATIENCE_MS = 5000;
const RETRY_DELAYS_MS = [50, 200, 500, 1000];
/** A stream that lasted this long was sound, even if the job had nothing to send. */
const SOUND_STREAM_MS = 1000;

/** One running plan. Responses are read only as they are asked for, so a slow reader slows the server. */
export class Operation {
  readonly #id = randomUUID();
  readonly #responses: AsyncGenerator<ExecuteResponse, void>;
  #stream: ClientReadableStream<ExecuteResponse> | undefined;
  #lastResponseId: string | undefined;
  #released = false;

  constructor(
    private readonly channel: Channel,
    plan: Message,
  ) {
    this.#responses = this.#read(plan);
  }

  /** The next response that carries something, or undefined once the server has said that the result is complete. */
  async next(): Promise<ExecuteResponse | undefined> {
    return (await this.#responses.next()).value ?? undefined;
  }

  /** Frees the result on the server, and cancels the job if it still runs. */
  async release(): Promise<void> {
    this.#released = true;
    this.#stream?.on("error", () => {}).cancel();
    // If this does not arrive, the server drops the operation by itself after a while.
    await this.channel.call("ReleaseExecute", { operationId: this.#id, all: {} }).catch(() => {});
  }

  /** The server ends a stream from time to time, and a network can break one. Either way we carry on where it stopped. */
  async *#read(plan: Message): AsyncGenerator<ExecuteResponse, void> {
    let isSubmitted = false;
    let rows = 0;
    for (let failures = 0, giveUpAt = 0; ; ) {
      const position = this.#lastResponseId;
      let opened = Number.POSITIVE_INFINITY;
      let failure: unknown;
      try {
        const stream = await this.#open(isSubmitted ? undefined : plan);
        [isSubmitted, opened] = [true, performance.now()];
        for await (const response of stream) {
          this.#lastResponseId = response.responseId;
          if (response.complete) return;
          const { startOffset = rows, rowCount = 0 } = response.arrowBatch ?? {};
          if (Number(startOffset) !== rows) throw new Error(`its result went from row ${rows} to row ${startOffset}`);
          rows += Number(rowCount);
          if (response.arrowBatch || response.schema || response.sqlResult || response.checkpointed) yield response;
        }
      } catch (error) {
        const neverArrived = this.#lastResponseId === undefined && isUnknown(error as ServiceError);
        if (this.#released || !(neverArrived || isBreak(error as ServiceError))) throw error;
        if (neverArrived) isSubmitted = false;
        failure = error;
      }
      const now = performance.now();
      if (this.#lastResponseId !== position || now - opened > SOUND_STREAM_MS) {
        failures = 0;
        if (!failure) continue;
      }
      if (failures === 0) giveUpAt = now + PATIENCE_MS;
      if (now > giveUpAt) throw failure ?? unavailable("it keeps ending the result before its last row");
      await sleep(RETRY_DELAYS_MS[Math.min(failures++, RETRY_DELAYS_MS.length - 1)]);
    }
  }

  /** Submits the plan, or without one reattaches to the running job. */
  async #open(plan: Message | undefined): Promise<AsyncIterable<ExecuteResponse>> {
    if (this.#released) throw new Error("it was cancelled");
    const operationId = this.#id;
    this.#stream = await (plan
      ? this.channel.stream("ExecutePlan", { operationId, plan, options: [{ reattach: { reattachable: true } }] })
      : this.channel.stream("ReattachExecute", { operationId, lastResponseId: this.#lastResponseId }));
    return this.#stream;
  }
}

function isUnknown({ details = "" }: ServiceError): boolean {
  return details.startsWith("[INVALID_HANDLE.OPERATION_NOT_FOUND]");
}

function isBreak({ code, details = "" }: ServiceError): boolean {
  return (
    code === status.UNAVAILABLE || code === status.CANCELLED || /INVALID_CURSOR\.DISCONNECTED|RST_STREAM/.test(details)
  );
}
