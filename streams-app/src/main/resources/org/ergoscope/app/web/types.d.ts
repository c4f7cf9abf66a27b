// The shapes that the scripts beside this file work on. It serves the type checker alone: nothing is compiled.

type Point = [number, number];
type Interval = [number, number];
type Tone = "good" | "alarm" | "warning" | "learning" | "idle";

// What Board and Report write. The Java records of the event package describe the fields.

interface Summary {
  mean: number;
  rms: number;
  rms_over_mean?: number;
  peak_to_peak_over_mean?: number;
  frequency: number;
}

/** The alert kinds whose severity is `warning`. Document writes it before the scripts. */
declare const WARNING_KINDS: string[];

type Trace = PackedTrace | { rate: number; samples: number[] };

interface PackedTrace {
  rate: number;
  offset: number;
  scale: number;
  values: string;
}

interface Counts {
  occupation: number[];
  transitions: [from: number, to: number, times: number][];
}

interface Pictures {
  delay: number;
  lag: number;
  centres: number[][];
  waveform: PackedTrace;
  baseline: Counts;
  present: Counts;
}

interface Mode {
  frequency: number;
  growth_rate: number | null;
  growth_rate_low: number | null;
  growth_rate_high: number | null;
}

interface Margin {
  baseline_growth_rate?: number;
  trend?: number;
  time_to_onset?: number;
}

interface Row {
  channel: string;
  state: string;
  progress: number;
  score: number;
  alerts: string[];
  unit?: string;
  present?: Summary;
  margin?: Margin;
  mode?: Mode | null;
  last_alert?: { id: string; time: string; kind: string } | null;
  /** Seconds since the channel's last new sample. */
  quiet: number;
}

interface Status extends Omit<Row, "quiet"> {
  time: string;
  sample: number;
  message: string;
  regime?: string;
  setpoint?: string;
  observables: string[];
  rate: number;
  missing: number;
  gaps: number;
  repeats: number;
  baseline?: Summary;
  waveform?: PackedTrace;
  lost: number;
  transients: number;
  drift?: Record<string, number>;
  spectrum?: Record<"frequencies" | "baseline" | "present", number[]>;
  modes?: Mode[];
  pictures?: Pictures;
}

interface ChannelEvent {
  id: string;
  channel: string;
  type: string;
  time: string;
  sample: number;
  message: string;
  kind?: string;
  state?: string;
  score?: number;
  statistic?: string;
  before?: Summary;
  after?: Summary;
  wasserstein?: number;
  unit?: string;
  onset?: number;
  duration?: number;
  peak?: number;
  count?: number;
}

interface Capture {
  event: ChannelEvent;
  observable: string;
  unit?: string;
  /** Times are seconds from the onset, and values are little-endian floats in base64. */
  runs: { sample: number; time: number; rate: number; values: string }[];
}

type JoinedRuns = ReturnType<typeof joinRuns>;

interface Flow {
  delay: number;
  arrows: [x: number, y: number, dx: number, dy: number][];
  orbit: Point[];
}

interface Model {
  time: string;
  sample: number;
  valid: boolean;
  reason?: string;
  kind?: string;
  modes?: Mode[];
  frequency: number;
  quality: Record<string, number | undefined>;
  baseline_distance?: number;
  flow?: Flow;
}

type Extremes = Record<"low" | "high", (number | null)[]>;

interface Trend {
  time: number[];
  figures: Record<string, Extremes>;
}

interface Past {
  trend: Trend;
  events: ChannelEvent[];
  left_out: number;
}

interface View extends Past {
  status: Status;
  model?: Model | null;
  baseline_model?: Model | null;
  quiet?: number;
}

interface Recorded extends Past {
  channel: string;
  source: string;
  moments: { status: Status; model: number; baseline_model: number }[];
  models: Model[];
}

// What a Plot draws.

interface Axis {
  label?: string;
  range: Interval;
  ticks?(range: Interval, most: number): number[];
  labels?(ticks: number[]): string[];
}

interface Curve {
  name: string;
  /** The name of a colour of the theme. */
  ink: string;
  width: number;
  dashed?: boolean;
  filled?: boolean;
  /** Whether it is read against the right axis. */
  right?: boolean;
}

interface Scene {
  x: Axis;
  y: Axis;
  right?: Axis;
  square?: boolean;
  curves?: Curve[];
  /** The values along x, then those of each curve. */
  data?: (number | null)[][];
  under?(canvas: Canvas): void;
  over?(canvas: Canvas): void;
  /** The text for the pointer's place, given also as the index of the nearest data. */
  describe(x: number, y: number, index: number): string;
}

/** How times are written: by the clock on the page, and from the recording's start in a report. */
interface Timeline {
  name(seconds: number): string;
  axis(times: Interval): Axis;
}
