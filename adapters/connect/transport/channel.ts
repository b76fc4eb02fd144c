import { randomUUID } from "node:crypto";
import * as grpc from "@grpc/grpc-js";
import type { Endpoint } from "../connection-string.js";
import type { ExecuteResponse, Message } from "../protocol/messages.js";
import { decoder, encoder } from "./codec.js";
import { unavailable } from "./failure.js";

const SERVICE = "/spark.connect.SparkConnectService/";
const CONNECT_TIMEOUT_MS = 5000;

/** One Spark session's gRPC calls. */
export class Channel {
  readonly #client: grpc.Client;
  readonly #metadata = new grpc.Metadata();
  readonly #sessionId: string;
  /** Sent back with every call, so that a restarted server refuses it and does not start an empty session. */
  #serverSessionId: string | undefined;

  constructor(readonly endpoint: Endpoint) {
    const { address, tls, token, headers, isLoopback, maxMessageSize } = endpoint;
    this.#sessionId = endpoint.sessionId ?? randomUUID();
    for (const [name, value] of headers) this.#metadata.set(name, value);
    if (token) this.#metadata.set("authorization", `Bearer ${token}`);
    this.#client = new grpc.Client(
      `dns:${address}`,
      tls ? grpc.credentials.createSsl() : grpc.credentials.createInsecure(),
      {
        "grpc.max_receive_message_length": maxMessageSize,
        "grpc.max_send_message_length": maxMessageSize,
        "grpc.primary_user_agent": endpoint.userAgent,
        // A proxy would carry a loopback connection's clear-text token off the machine.
        "grpc.enable_http_proxy": isLoopback ? 0 : 1,
        "grpc.service_config_disable_resolution": 1,
        "grpc.use_local_subchannel_pool": 1,
        "grpc.initial_reconnect_backoff_ms": 200,
        "grpc.max_reconnect_backoff_ms": 1000,
        // Spark drops a client that pings more often than every five minutes.
        "grpc.keepalive_time_ms": 360_000,
      },
    );
  }

  async call(method: string, request: Message): Promise<Message> {
    await this.#connected();
    const hasReply = !method.startsWith("Release");
    const [encode, decode] = [encoder(`${method}Request`), decoder<Message>(hasReply ? `${method}Response` : "Empty")];
    const reply = await new Promise<Message>((resolve, reject) => {
      const done = (error: Error | null, message: Message = {}) => (error ? reject(error) : resolve(message));
      const full = this.#stamped(request);
      if (method === "AddArtifacts")
        this.#client.makeClientStreamRequest(SERVICE + method, encode, decode, this.#metadata, done).end(full);
      else this.#client.makeUnaryRequest(SERVICE + method, encode, decode, full, this.#metadata, done);
    });
    this.#serverSessionId ??= reply.serverSessionId as string | undefined;
    return reply;
  }

  async stream(method: string, request: Message): Promise<grpc.ClientReadableStream<ExecuteResponse>> {
    await this.#connected();
    const [encode, decode] = [encoder(`${method}Request`), decoder<ExecuteResponse>("ExecutePlanResponse")];
    return this.#client.makeServerStreamRequest(
      SERVICE + method,
      encode,
      decode,
      this.#stamped(request),
      this.#metadata,
    );
  }

  close(): void {
    this.#client.close();
  }

  #stamped(request: Message): Message {
    const { userId, userAgent } = this.endpoint;
    return {
      ...request,
      sessionId: this.#sessionId,
      serverSessionId: this.#serverSessionId,
      user: { id: userId },
      clientType: userAgent,
    };
  }

  /** A refused connection fails the call itself, with the reason. This bounds the wait on one that is never answered. */
  async #connected(): Promise<void> {
    const channel = this.#client.getChannel();
    const deadline = Date.now() + CONNECT_TIMEOUT_MS;
    const { IDLE, CONNECTING } = grpc.connectivityState;
    for (
      let state = channel.getConnectivityState(true);
      state === IDLE || state === CONNECTING;
      state = channel.getConnectivityState(true)
    ) {
      const from = state;
      const late = await new Promise((resolve) => channel.watchConnectivityState(from, deadline, resolve));
      if (late) throw unavailable(`no answer in ${CONNECT_TIMEOUT_MS / 1000} seconds`);
    }
  }
}
