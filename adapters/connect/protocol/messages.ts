import type { StorageLevel } from "../../../core/session/storage-level.js";

/**
 * The parts of the Spark Connect protocol that this adapter uses. Field numbers are Spark's; on the wire nothing else
 * counts, so messages of one shape share a declaration and enums are plain numbers.
 */
export const MESSAGES = `
syntax = "proto3";

message Empty {}
message User { string id = 1; }
message Plan { oneof of { Relation root = 1; Command command = 2; } }

message ExecutePlanRequest {
  string sessionId = 1; User user = 2; Plan plan = 3; string clientType = 4; repeated Option options = 5;
  string operationId = 6; optional string serverSessionId = 8;
  message Option { Reattach reattach = 1; }
  message Reattach { bool reattachable = 1; }
}
message ReattachExecuteRequest {
  string sessionId = 1; User user = 2; string operationId = 3; string clientType = 4;
  optional string lastResponseId = 5; optional string serverSessionId = 6;
}
message ExecutePlanResponse {
  ArrowBatch arrowBatch = 2; SqlResult sqlResult = 5; DataType schema = 7; string responseId = 13; Empty complete = 14;
  Checkpointed checkpointed = 19;
  message Checkpointed { Relation.Stored stored = 1; }
  message ArrowBatch { int64 rowCount = 1; bytes data = 2; optional int64 startOffset = 3; }
  message SqlResult { Relation relation = 1; }
}
message ReleaseExecuteRequest { string sessionId = 1; User user = 2; string operationId = 3; Empty all = 5; }
message ReleaseSessionRequest { string sessionId = 1; User user = 2; }

message AnalyzePlanRequest {
  string sessionId = 1; User user = 2; string clientType = 3; optional string serverSessionId = 17;
  oneof of {
    OfPlan schema = 4; OfPlan explain = 5; OfPlan inputFiles = 9; Empty version = 10; OfRelation persist = 14;
    OfRelation unpersist = 15; OfRelation storage = 16;
  }
  message OfPlan { Plan plan = 1; int32 mode = 2; }
  message OfRelation { Relation relation = 1; StorageLevel level = 2; }
}
message StorageLevel { bool useDisk = 1; bool useMemory = 2; bool useOffHeap = 3; bool deserialized = 4; int32 replication = 5; }
message AnalyzePlanResponse {
  Schema schema = 2; Text explain = 3; Files inputFiles = 7; Text version = 8; Storage storage = 14;
  string serverSessionId = 15;
  message Files { repeated string files = 1; }
  message Storage { StorageLevel level = 1; }
  message Schema { DataType type = 1; }
  message Text { string text = 1; }
}

message Pair { string key = 1; optional string value = 2; }
message ConfigRequest {
  string sessionId = 1; User user = 2; Operation operation = 3; string clientType = 4; optional string serverSessionId = 8;
  message Operation { oneof of { Set set = 1; Keys get = 4; Empty getAll = 5; Keys unset = 6; } }
  message Set { repeated Pair pairs = 1; bool silent = 2; }
  message Keys { repeated string keys = 1; }
}
message ConfigResponse { repeated Pair pairs = 2; string serverSessionId = 4; }

message AddArtifactsRequest {
  string sessionId = 1; User user = 2; Batch batch = 3; optional string serverSessionId = 7;
  message Batch { repeated Artifact artifacts = 1; }
  message Artifact { string name = 1; Chunk chunk = 2; }
  message Chunk { bytes data = 1; int64 crc = 2; }
}
message AddArtifactsResponse {
  repeated Summary artifacts = 1;
  message Summary { bool intact = 2; }
}

message Status { repeated Detail details = 3; message Detail { string type = 1; bytes value = 2; } }
message ErrorInfo { string reason = 1; map<string, string> metadata = 3; }

message Command {
  oneof of { Write write = 2; CreateView createView = 3; Sql sql = 5; Checkpoint checkpoint = 14; }
  message Checkpoint { Relation input = 1; bool local = 2; bool eager = 3; }
  message Sql { Relation input = 6; }
  message CreateView { Relation input = 1; string name = 2; bool global = 3; bool replace = 4; }
  message Write {
    Relation input = 1; optional string format = 2; oneof to { string path = 3; Table table = 4; }
    int32 mode = 5; repeated string partitionBy = 7; map<string, string> options = 9;
  }
  message Table { string name = 1; int32 method = 2; }
}

message Relation {
  Common common = 1;
  oneof of {
    Read read = 2; Project project = 3; Filter filter = 4; Join join = 5; SetOperation setOperation = 6; Sort sort = 7;
    Count limit = 8; Aggregate aggregate = 9; Sql sql = 10; Local local = 11; Sample sample = 12; Count offset = 13;
    Deduplicate deduplicate = 14; Range range = 15; Alias alias = 16; Names toDF = 18; Rename rename = 19;
    Drop drop = 21; WithColumns withColumns = 23; Unpivot unpivot = 25; Uploaded uploaded = 45;
    Repartition repartition = 17; Hint hint = 24; ToSchema toSchema = 26; Keyed partitionBy = 27; Stored stored = 37;
    WithRelations withRelations = 41; Keyed transpose = 42; Expression.Call tableFunction = 43; Join lateralJoin = 44;
    Fill fill = 90; DropMissing dropMissing = 91; Replace replace = 92; Names summary = 100; TwoColumns crosstab = 101;
    Names describe = 102; TwoColumns cov = 103; TwoColumns corr = 104; Quantiles quantiles = 105;
    FrequentItems frequentItems = 106; SampleBy sampleBy = 107; Catalog catalog = 200;
  }
  message Repartition { Relation input = 1; int32 count = 2; optional bool shuffle = 3; }
  message Keyed { Relation input = 1; repeated Expression keys = 2; optional int32 count = 3; }
  message Hint { Relation input = 1; string name = 2; repeated Expression parameters = 3; }
  message ToSchema { Relation input = 1; DataType schema = 2; }
  message Stored { string id = 1; }
  message WithRelations { Relation root = 1; repeated Relation references = 2; }
  message Fill { Relation input = 1; repeated string names = 2; repeated Literal values = 3; }
  message DropMissing { Relation input = 1; repeated string names = 2; optional int32 least = 3; }
  message Replace {
    Relation input = 1; repeated string names = 2; repeated Change changes = 3;
    message Change { Literal from = 1; Literal to = 2; }
  }
  message TwoColumns { Relation input = 1; string first = 2; string second = 3; }
  message Quantiles { Relation input = 1; repeated string names = 2; repeated double probabilities = 3; double relativeError = 4; }
  message FrequentItems { Relation input = 1; repeated string names = 2; optional double support = 3; }
  message SampleBy {
    Relation input = 1; Expression column = 2; repeated Fraction fractions = 3; optional int64 seed = 5;
    message Fraction { Literal stratum = 1; double fraction = 2; }
  }
  message Catalog {
    oneof of {
      Texts listDatabases = 3; Texts listTables = 4; Texts listFunctions = 5; Texts listColumns = 6; Texts getDatabase = 7;
      Texts getTable = 8; Texts databaseExists = 10; Texts tableExists = 11; Texts functionExists = 12; Texts isCached = 18;
    }
    message Texts { optional string first = 1; optional string second = 2; }
  }
  message Common { optional int64 planId = 2; }
  message Read {
    oneof of { Table table = 1; Files files = 2; }
    message Table { string name = 1; }
    message Files { optional string format = 1; optional string schema = 2; map<string, string> options = 3; repeated string paths = 4; }
  }
  message Project { Relation input = 1; repeated Expression items = 3; }
  message Filter { Relation input = 1; Expression condition = 2; }
  message Join { Relation left = 1; Relation right = 2; Expression on = 3; int32 type = 4; repeated string using = 5; Paired paired = 6; }
  message Paired { bool leftIsStruct = 1; bool rightIsStruct = 2; }
  message SetOperation {
    Relation left = 1; Relation right = 2; int32 type = 3; bool all = 4; bool byName = 5; bool allowMissing = 6;
  }
  message Sort { Relation input = 1; repeated Expression.Order order = 2; optional bool global = 3; }
  message Count { Relation input = 1; int32 count = 2; }
  message Aggregate {
    Relation input = 1; int32 type = 2; repeated Expression keys = 3; repeated Expression aggregates = 4;
    Pivot pivot = 5; repeated Expressions sets = 6;
    message Pivot { Expression column = 1; repeated Literal values = 2; }
  }
  message Expressions { repeated Expression items = 1; }
  message Sql { string text = 1; map<string, Expression> named = 4; repeated Expression positional = 5; }
  message Local { optional bytes data = 1; optional string schema = 2; }
  message Uploaded { repeated string dataHashes = 1; optional string schemaHash = 2; }
  message Sample { Relation input = 1; double lower = 2; double upper = 3; bool withReplacement = 4; optional int64 seed = 5; bool sorted = 6; }
  message Deduplicate { Relation input = 1; repeated string names = 2; bool allColumns = 3; }
  message Range { optional int64 start = 1; int64 end = 2; int64 step = 3; optional int32 partitions = 4; }
  message Alias { Relation input = 1; string name = 2; }
  message Names { Relation input = 1; repeated string names = 2; }
  message Rename { Relation input = 1; repeated Pair renames = 3; }
  message Drop { Relation input = 1; repeated Expression columns = 2; repeated string names = 3; }
  message WithColumns { Relation input = 1; repeated Expression.Alias columns = 2; }
  message Unpivot { Relation input = 1; repeated Expression ids = 2; Expressions values = 3; string nameColumn = 4; string valueColumn = 5; }
}

message Expression {
  oneof of {
    Literal literal = 1; Name name = 2; Call call = 3; Sql sql = 4; Name star = 5; Alias alias = 6; Cast cast = 7;
    Order order = 9; Lambda lambda = 10; Window window = 11; Extract extract = 12; UpdateField updateField = 13;
    Variable variable = 14; Name regex = 8; Subquery subquery = 21;
  }
  message Subquery { int64 planId = 1; int32 type = 2; repeated Expression values = 4; }
  message Name { optional string text = 1; optional int64 planId = 2; }
  message Call { string name = 1; repeated Expression args = 2; bool distinct = 3; optional bool internal = 5; }
  message Sql { string text = 1; }
  message Alias { Expression child = 1; repeated string names = 2; }
  message Cast { Expression child = 1; DataType type = 2; int32 mode = 4; }
  message Order { Expression child = 1; int32 direction = 2; int32 nulls = 3; }
  message Lambda { Expression body = 1; repeated Variable parameters = 2; }
  message Variable { repeated string parts = 1; }
  message Window { Expression call = 1; repeated Expression partitionBy = 2; repeated Order orderBy = 3; Frame frame = 4; }
  message Frame { int32 unit = 1; Bound start = 2; Bound end = 3; }
  message Bound { oneof of { bool currentRow = 1; bool unbounded = 2; Expression offset = 3; } }
  message Extract { Expression child = 1; Expression key = 2; }
  message UpdateField { Expression child = 1; string path = 2; Expression value = 3; }
}

message Literal {
  oneof of {
    DataType null = 1; bytes binary = 2; bool boolean = 3; int32 byte = 4; int32 short = 5; int32 integer = 6;
    int64 long = 7; float float = 10; double double = 11; Decimal decimal = 12; string string = 13; int32 date = 16;
    int64 timestamp = 17; int64 timestampNtz = 18; Interval calendarInterval = 19; int32 yearMonthInterval = 20;
    int64 dayTimeInterval = 21; Items array = 22; Entries map = 23; Items struct = 24;
  }
  message Decimal { string text = 1; optional int32 precision = 2; optional int32 scale = 3; }
  message Interval { int32 months = 1; int32 days = 2; int64 microseconds = 3; }
  message Items { DataType type = 1; repeated Literal items = 2; }
  message Entries { DataType keyType = 1; DataType valueType = 2; repeated Literal keys = 3; repeated Literal values = 4; }
}

message DataType {
  oneof of {
    Empty null = 1; Empty binary = 2; Empty boolean = 3; Empty byte = 4; Empty short = 5; Empty integer = 6;
    Empty long = 7; Empty float = 8; Empty double = 9; Decimal decimal = 10; Empty string = 11; Empty char = 12;
    Empty varchar = 13; Empty date = 14; Empty timestamp = 15; Empty timestampNtz = 16; Empty calendarInterval = 17;
    Fields yearMonthInterval = 18; Fields dayTimeInterval = 19; Array array = 20; Struct struct = 21; Map map = 22;
    UserDefined userDefined = 23; Empty variant = 25; Empty geometry = 26; Empty geography = 27; Empty time = 28;
  }
  message Decimal { optional int32 scale = 1; optional int32 precision = 2; }
  message Fields { optional int32 start = 1; optional int32 end = 2; }
  message Array { DataType element = 1; bool containsNull = 2; }
  message Map { DataType key = 1; DataType value = 2; bool containsNull = 3; }
  message Struct { repeated Field fields = 1; }
  message Field { string name = 1; DataType type = 2; bool nullable = 3; }
  message UserDefined { DataType storedAs = 5; }
}
`;

/** A message as a plain object, with 64-bit integers as strings. */
export type Message = { readonly [field: string]: unknown };

export interface TypeMessage {
  readonly decimal?: { scale?: number; precision?: number };
  readonly yearMonthInterval?: { start?: number; end?: number };
  readonly dayTimeInterval?: { start?: number; end?: number };
  readonly array?: { element: TypeMessage; containsNull?: boolean };
  readonly map?: { key: TypeMessage; value: TypeMessage; containsNull?: boolean };
  readonly struct?: { fields?: { name?: string; type: TypeMessage; nullable?: boolean }[] };
  readonly userDefined?: { storedAs: TypeMessage };
}

/** The reply to each call that has a single one. */
export interface Replies {
  AnalyzePlan: {
    schema?: { type: TypeMessage };
    explain?: { text: string };
    version?: { text: string };
    inputFiles?: { files?: string[] };
    storage?: { level?: Partial<StorageLevel> };
  };
  Config: { pairs?: { key: string; value?: string }[] };
  AddArtifacts: { artifacts?: { intact?: boolean }[] };
}

export interface ExecuteResponse {
  readonly responseId?: string;
  readonly schema?: TypeMessage;
  readonly arrowBatch?: { rowCount?: string; data: Uint8Array; startOffset?: string };
  readonly sqlResult?: { relation: { local?: { data?: Uint8Array } } };
  readonly checkpointed?: { stored: { id: string } };
  readonly complete?: object;
}
