package org.ergoscope.app.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import org.ergoscope.app.recording.binary.Hdf5;
import org.ergoscope.app.recording.binary.Mat4;
import org.ergoscope.app.recording.binary.Mat5;
import org.ergoscope.app.recording.binary.Npy;
import org.ergoscope.app.recording.binary.Npz;
import org.ergoscope.app.recording.binary.Wav;
import org.ergoscope.app.recording.table.Bounds;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.Table;
import org.ergoscope.app.recording.tdms.Tdms;
import org.ergoscope.app.recording.text.TextFormats;
import org.ergoscope.app.recording.text.Workbook;

/** Tells a file's format by its content, whatever its name. */
final class Formats {
    private static final String FROM_SCOPE = "Save the waveform as CSV, on the oscilloscope or in its maker's viewer.";
    private static final String UNPACK = "Unpack it, or pipe it in and give - as the file.";

    private interface FormatReader {
        Table open(Source source) throws IOException;
    }

    private record KnownFormat(Pattern start, FormatReader reader) {}

    /** By the start of their files. An HDF5 file may have a user block before its mark. */
    private static final List<KnownFormat> KNOWN = List.of(
            known("TDSm", Tdms::open),
            known("\\x93NUMPY", Npy::open),
            known("(RIFF|RIFX|RF64|BW64)....WAVE", Wav::open),
            known("MATLAB 7\\.3 MAT", source -> Hdf5.open(source, "MATLAB MAT 7.3")),
            known("MATLAB \\d\\.\\d MAT|.{124}(\\x00\\x01IM|\\x01\\x00MI)", Mat5::open),
            known("(|.{512}|.{1024}|.{2048}|.{4096})\\x89HDF", source -> Hdf5.open(source, "HDF5")),
            known("PK\\x03\\x04", Formats::openZip),
            foreign(
                    "\\x80[\\x02-\\x05]|\\([dl]p\\d\\n|c(numpy|copy_reg|pandas)[\\w.]*\\n",
                    "a Python pickle",
                    "Loading one can run any code. If you trust it, load it in Python and save it with numpy.savez or to_csv."),
            foreign("ARROW1", "a Feather file", "Export it as CSV: pandas.read_feather(FILE).to_csv('x.csv')."),
            foreign("SQLite format", "an SQLite database", "Export a table: sqlite3 -csv -header FILE 'select ...'."),
            foreign("CDF[\\x01\\x02\\x05]", "a classic netCDF file", "Convert it: nccopy -k nc4 FILE x.nc."),
            foreign("PAR1", "a Parquet file", "Export it as CSV: pandas.read_parquet(FILE).to_csv('x.csv')."),
            foreign("\\xd0\\xcf\\x11\\xe0", "an old or encrypted Excel workbook", "Save it as xlsx or CSV."),
            foreign("TDSh", "the index of a TDMS file", "Open the .tdms file beside it."),
            foreign("..:WFM#", "a Tektronix WFM file", FROM_SCOPE),
            foreign(":WFM(P|OUTP)", "a Tektronix ISF file", FROM_SCOPE),
            foreign(".{0,20}WAVEDESC", "a LeCroy TRC file", FROM_SCOPE),
            foreign("AG\\d\\d.{0,8}\\x00", "a Keysight BIN file", FROM_SCOPE),
            foreign("RG0\\d.{0,8}\\x00|\\xa5\\xa5|\\x01\\xff\\xff\\xff", "a Rigol waveform file", FROM_SCOPE),
            foreign("%WDF", "a Yokogawa WDF file", FROM_SCOPE),
            foreign("(MDF     |UnFinMF )\\d", "an ASAM MDF file", "Export it as CSV, with asammdf for one."),
            foreign("fLaC|OggS|ID3[\\x02-\\x04]|FORM....AIF", "audio other than WAV", "Convert it: sox FILE x.wav."),
            foreign("BZh\\d1AY", "a bzip2 file", UNPACK),
            foreign("\\xfd7zXZ", "an xz file", UNPACK),
            foreign("\\x28\\xb5\\x2f\\xfd", "a Zstandard file", UNPACK),
            foreign("7z\\xbc\\xaf", "a 7-Zip archive", UNPACK),
            foreign("(\\xef\\xbb\\xbf)?<\\?xml", "an XML file", "Export the samples as CSV."));

    private Formats() {}

    static Table open(Source source) throws IOException {
        try {
            Table table = read(source);
            if (table.columns().isEmpty()) {
                throw source.error(
                        "There is no signal column. If what looks like times is the signal, give --time-column none.");
            }
            return table;
        } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static Table read(Source source) throws IOException {
        byte[] bytes = source.peek(source.options().follow() ? 32 : 4104);
        if (bytes.length == 0) {
            throw source.error("The file is empty.");
        }
        String start = new String(bytes, ISO_8859_1);
        for (KnownFormat format : KNOWN) {
            if (format.start.matcher(start).lookingAt()) {
                return format.reader.open(source);
            }
        }
        return Mat4.startsWith(bytes) ? Mat4.open(source) : TextFormats.open(source);
    }

    private static Table openZip(Source source) throws IOException {
        Path file = source.file();
        ZipFile archive = source.decode("ZIP", () -> source.keep(new ZipFile(file.toFile())));
        Bounds.checkArrays(source, archive.size());
        if (archive.stream().anyMatch(entry -> entry.getName().matches("xl/workbook\\d*\\.xml"))) {
            return Workbook.open(source, archive);
        } else if (archive.stream().anyMatch(entry -> entry.getName().endsWith(".npy"))) {
            return Npz.open(source, archive);
        }
        throw source.error(
                "This is a ZIP archive other than xlsx and NPZ. Unzip it, or save its sheet as xlsx or CSV.");
    }

    private static KnownFormat known(String start, FormatReader reader) {
        return new KnownFormat(Pattern.compile(start, Pattern.DOTALL), reader);
    }

    private static KnownFormat foreign(String start, String name, String wayOut) {
        return known(start, source -> {
            throw source.error("This is %s, which Ergoscope does not read. %s".formatted(name, wayOut));
        });
    }
}
