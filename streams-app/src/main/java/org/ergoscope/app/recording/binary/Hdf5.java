package org.ergoscope.app.recording.binary;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Link;
import io.jhdf.api.Node;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.Reference;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ergoscope.app.recording.array.ArrayTree;
import org.ergoscope.app.recording.array.NodePath;
import org.ergoscope.app.recording.table.Bounds;
import org.ergoscope.app.recording.table.NaturalOrder;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.Table;
import org.ergoscope.app.recording.text.TextTimes;

/** HDF5 files through jHDF, and so also MAT 7.3 and netCDF-4. This walks the groups and gathers the attributes. */
public final class Hdf5 {
    private static final Pattern MATLAB_ARRAY = Pattern.compile("|double|single|u?int\\d+|logical|char|cell|struct");

    /** Strings are read whole, and so many fit a small heap. */
    private static final int MOST_STRINGS = 500_000;

    private final Source source;
    private final HdfFile file;
    private final ArrayTree tree;
    private final Hdf5Arrays arrays;

    /** The addresses of the nodes that were seen, since links may form a loop. */
    private final Set<Long> seen = new HashSet<>();

    private Hdf5(Source source, HdfFile file) throws IOException {
        this.source = source;
        this.file = file;
        tree = new ArrayTree(source, ArrayTree.ArrayOrder.NONE);
        arrays = new Hdf5Arrays(source, tree, file.getUserBlockSize());
    }

    public static Table open(Source source, String format) throws IOException {
        Path path = source.file();
        return source.decode(format, () -> {
            HdfFile file = new HdfFile(path);
            source.keep(file::close);
            Hdf5 reader = new Hdf5(source, file);
            reader.add(NodePath.ROOT, file);
            return reader.tree.table(format);
        });
    }

    private void add(NodePath path, Node node) throws IOException {
        if (node instanceof Link link) {
            // What a link within the file leads to is found under its own name.
            if (link.getTargetPath().contains(":")) {
                tree.skip(path, "it is a link to another file. Read that file.");
            }
            return;
        } else if (!seen.add(node.getAddress()) || path.depth() > Bounds.DEEPEST) {
            return;
        }
        Bounds.checkArrays(source, seen.size() / 5);
        try {
            String matlabClass = addAttributes(path, node);
            if (!MATLAB_ARRAY.matcher(matlabClass).matches()) {
                tree.skip(path, Mat5.NO_OBJECTS);
            } else if (node instanceof Group group && node.getAttribute("MATLAB_sparse") == null) {
                addChildren(path, group);
            } else if (node instanceof Dataset dataset && node.getAttribute("MATLAB_empty") == null) {
                addDataset(path, dataset, matlabClass.equals("char"));
            }
        } catch (HdfException e) {
            tree.skip(
                    path, "it is damaged, or uses a feature of HDF5 that is not read. Copy it plainly with h5repack.");
        }
    }

    /** MATLAB keeps the contents of cells and objects in groups whose names start with #. */
    private void addChildren(NodePath path, Group group) throws IOException {
        List<Node> children = new ArrayList<>(group.getChildren().values());
        children.sort(Comparator.comparing(Node::getName, NaturalOrder::compare));
        for (Node child : children) {
            if (!child.getName().matches("#(refs|subsystem)#|_i_\\w+")) {
                add(path.child(child.getName()), child);
            }
        }
    }

    /** Gives the node's class in MATLAB, if it has one. */
    private String addAttributes(NodePath path, Node node) {
        String matlabClass = "";
        for (Attribute attribute : node.getAttributes().values()) {
            if (attribute.isEmpty() || attribute.getSize() > Bounds.MOST_COLUMNS || !isPlain(attribute.getJavaType())) {
                continue;
            }
            List<String> texts = texts(attribute.getData());
            tree.facts().putList(path.child(attribute.getName()), texts);
            matlabClass = attribute.getName().equals("MATLAB_class") ? String.join("", texts) : matlabClass;
        }
        return matlabClass;
    }

    private void addDataset(NodePath path, Dataset dataset, boolean characters) throws IOException {
        boolean small = dataset.getSize() <= Bounds.MOST_COLUMNS;
        if (dataset.getSize() == 0 || dataset.isEmpty()) {
            return;
        }
        if (dataset.getDataType() instanceof Reference) {
            if (small && dataset.getDataFlat() instanceof long[] addresses) {
                addReferenced(path, addresses, dataset.getAttribute("MATLAB_class") == null);
            } else {
                tree.skip(path, "it is a cell or struct array of over 2,000 elements. Save it as a matrix.");
            }
        } else if (characters) {
            tree.facts().putList(path, small ? List.of(matlabText(dataset)) : List.of());
        } else if (dataset.getJavaType() == String.class) {
            if (dataset.getSize() <= MOST_STRINGS) {
                TextTimes.addTo(source, tree, path, texts(dataset.getData()).iterator());
            } else {
                tree.skip(path, "it is over 500,000 strings. If they are times, save them as seconds since 1970.");
            }
        } else {
            arrays.add(path, dataset);
        }
    }

    /** MATLAB's cells, or with {@code field} one field of each element of a struct array. */
    private void addReferenced(NodePath path, long[] addresses, boolean field) throws IOException {
        List<String> texts = new ArrayList<>();
        for (int i = 0; i < addresses.length; i++) {
            Node node = file.getNodeByAddress(addresses[i]);
            String number = Integer.toString(i + 1);
            Attribute matlabClass = node.getAttribute("MATLAB_class");
            if (!field && node instanceof Dataset text && matlabClass != null && "char".equals(matlabClass.getData())) {
                texts.add(matlabText(text));
            } else {
                add(field ? path.parent().child(number).child(path.name()) : path.child(number), node);
            }
        }
        tree.facts().putList(path, texts);
    }

    private static String matlabText(Dataset characters) {
        return characters.getSize() <= Bounds.MOST_COLUMNS && characters.getDataFlat() instanceof int[] codes
                ? new String(codes, 0, codes.length)
                : "";
    }

    private static boolean isPlain(Class<?> type) {
        return type.isPrimitive() || type == String.class || Number.class.isAssignableFrom(type);
    }

    /** A value, or all the values in arrays of any depth. */
    private static List<String> texts(Object value) {
        return !value.getClass().isArray()
                ? List.of(value.toString())
                : IntStream.range(0, Array.getLength(value))
                        .mapToObj(i -> texts(Array.get(value, i)))
                        .flatMap(List::stream)
                        .toList();
    }
}
