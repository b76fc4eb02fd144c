type Layer = ReadonlyMap<string, string>;

let launch: { readonly flags: Layer; readonly file: Layer } = { flags: new Map(), file: new Map() };

/** How the CLI passes its flags and properties file to the sessions that a script will make. */
export function setLaunchSettings(settings: typeof launch): void {
  launch = settings;
}

/** A new session's settings. Code wins over flags, then the environment, then the properties file. */
export function layeredSettings(code: Layer): Map<string, string> {
  const { SPARKLET_BACKEND, SPARK_REMOTE } = process.env;
  const environment = new Map<string, string>();
  if (SPARKLET_BACKEND) environment.set("sparklet.backend", SPARKLET_BACKEND);
  if (SPARK_REMOTE) environment.set("spark.remote", SPARK_REMOTE);
  return new Map([launch.file, environment, launch.flags, code].flatMap((layer) => [...withImpliedBackend(layer)]));
}

/** Naming a cluster chooses `connect`, unless a backend is named in the same place. */
export function withImpliedBackend(layer: Layer): Layer {
  return layer.has("spark.remote") ? new Map([["sparklet.backend", "connect"], ...layer]) : layer;
}
