import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { type ClientReadableStream, type ServiceError, status } from "@grpc/grpc-js";
import type { ExecuteResponse, Message } from "../protocol/messages.js";
import type { Channel } from "./channel.js";

const RETRY_DELAYS_MS = [50, 200, 500, 1000, 2000, 3000];

/** One running plan. Responses are read only as they are asked for, so a slow reader slows the server. */
export class Operation {
  readonly #id = randomUUID();
  readonly #responses: AsyncGenerator<ExecuteResponse, void>;
  #stream: ClientReadableStream<ExecuteResponse> | undefined;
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

  async *#read(plan: Message): AsyncGenerator<ExecuteResponse, void> {
    const operationId = this.#id;
    let lastResponseId: string | undefined;
    let rows = 0;
    // The server ends a stream from time to time, and a network can break one. Either way we carry on where it stopped.
    for (let attempt = 0, failures = 0; ; attempt++) {
      try {
        this.#stream = await (attempt === 0
          ? this.channel.stream("ExecutePlan", { operationId, plan, options: [{ reattach: { reattachable: true } }] })
          : this.channel.stream("ReattachExecute", { operationId, lastResponseId }));
        for await (const response of this.#stream as AsyncIterable<ExecuteResponse>) {
          [lastResponseId, failures] = [response.responseId, 0];
          if (response.complete) return;
          const { startOffset = rows, rowCount = 0 } = response.arrowBatch ?? {};
          if (Number(startOffset) !== rows) throw new Error(`its result went from row ${rows} to row ${startOffset}`);
          rows += Number(rowCount);
          if (response.arrowBatch || response.schema || response.sqlResult) yield response;
        }
      } catch (error) {
        if (this.#released || !isBreak(error as ServiceError) || failures === RETRY_DELAYS_MS.length) throw error;
        await sleep(RETRY_DELAYS_MS[failures++]);
      }
    }
  }
}

function isBreak({ code, details = "" }: ServiceError): boolean {
  return (
    code === status.UNAVAILABLE || code === status.CANCELLED || /INVALID_CURSOR\.DISCONNECTED|RST_STREAM/.test(details)
  );
}
