package org.ergoscope.app.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.ergoscope.app.recording.binary.Npy;
import org.ergoscope.app.recording.binary.Tdms;
import org.ergoscope.app.recording.binary.Wav;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.Table;
import org.ergoscope.app.recording.text.TextFormats;

/** Tells a file's format by its content, whatever its name. */
final class Formats {
    private static final String FROM_SCOPE = "Save the waveform as CSV, on the oscilloscope or in its maker's viewer.";
    private static final String UNPACK = "Unpack it, or pipe it in and give - as the file.";

    /** A format that is not read, by the start of its files. */
    private record Foreign(String start, String name, String advice) {}

    private static final List<Foreign> FOREIGN = List.of(
            new Foreign(
                    "\\x89HDF", "an HDF5 file", "Export a dataset: numpy.save('x.npy', h5py.File(FILE)['NAME'][:])."),
            new Foreign("MATLAB \\d\\.\\d MAT", "a MATLAB MAT file", "Export it as CSV: writematrix([t x], 'x.csv')."),
            new Foreign("CDF[\\x01\\x02\\x05]", "a NetCDF file", "Export a variable as CSV or NPY."),
            new Foreign("PAR1", "a Parquet file", "Export it as CSV: pandas.read_parquet(FILE).to_csv('x.csv')."),
            new Foreign(
                    "PK\\x03\\x04",
                    "a ZIP archive, such as an Excel workbook or NumPy's .npz",
                    "Save the sheet as CSV, or unzip it."),
            new Foreign("\\xd0\\xcf\\x11\\xe0", "an Excel workbook", "Save the sheet as CSV."),
            new Foreign("TDSh", "the index of a TDMS file", "Open the .tdms file beside it."),
            new Foreign("..:WFM#", "a Tektronix WFM file", FROM_SCOPE),
            new Foreign(":WFM(P|OUTP)", "a Tektronix ISF file", FROM_SCOPE),
            new Foreign(".{0,20}WAVEDESC", "a LeCroy TRC file", FROM_SCOPE),
            new Foreign("AG\\d\\d.{0,8}\\x00", "a Keysight BIN file", FROM_SCOPE),
            new Foreign("RG0\\d.{0,8}\\x00|\\xa5\\xa5|\\x01\\xff\\xff\\xff", "a Rigol waveform file", FROM_SCOPE),
            new Foreign("%WDF", "a Yokogawa WDF file", FROM_SCOPE),
            new Foreign("(MDF     |UnFinMF )\\d", "an ASAM MDF file", "Export it as CSV, with asammdf for one."),
            new Foreign(
                    "(RF64|RIFX)....WAVE|fLaC|OggS|ID3[\\x02-\\x04]|FORM....AIF",
                    "audio other than plain WAV",
                    "Convert it: sox FILE x.wav."),
            new Foreign("BZh\\d1AY", "a bzip2 file", UNPACK),
            new Foreign("\\xfd7zXZ", "an xz file", UNPACK),
            new Foreign("\\x28\\xb5\\x2f\\xfd", "a Zstandard file", UNPACK),
            new Foreign("7z\\xbc\\xaf", "a 7-Zip archive", UNPACK),
            new Foreign("(\\xef\\xbb\\xbf)?<\\?xml", "an XML file", "Export the samples as CSV."));

    private Formats() {}

    static Table open(Source source) throws IOException {
        String start = new String(source.peek(32), ISO_8859_1);
        if (start.isEmpty()) {
            throw source.error("The file is empty.");
        }
        for (Foreign format : FOREIGN) {
            if (Pattern.compile(format.start, Pattern.DOTALL).matcher(start).lookingAt()) {
                throw source.error(
                        "This is %s, which Ergoscope does not read. %s".formatted(format.name, format.advice));
            }
        }
        Table table = read(source, start);
        if (table.columns().isEmpty()) {
            throw source.error(
                    "There is no signal column. If what looks like times is the signal, give --time-column none.");
        }
        return table;
    }

    private static Table read(Source source, String start) throws IOException {
        if (start.startsWith("TDSm")) {
            return Tdms.open(source);
        } else if (start.startsWith("\u0093NUMPY")) {
            return Npy.open(source);
        } else if (start.startsWith("RIFF") && start.startsWith("WAVE", 8)) {
            return Wav.open(source);
        }
        return TextFormats.open(source);
    }
}
