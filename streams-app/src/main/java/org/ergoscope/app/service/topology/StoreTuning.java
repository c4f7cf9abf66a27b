package org.ergoscope.app.service.topology;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;

/** Keeps each store's memory outside the heap to a few megabytes: parts are written often and read once a restart. */
public final class StoreTuning implements RocksDBConfigSetter {
    private final Cache cache = new LRUCache(1 << 20);

    @Override
    public void setConfig(String store, Options options, Map<String, Object> configs) {
        BlockBasedTableConfig tables = (BlockBasedTableConfig) options.tableFormatConfig();
        options.setTableFormatConfig(tables.setBlockCache(cache));
        options.setWriteBufferSize(8 << 20);
        options.setMaxWriteBufferNumber(2);
        options.setKeepLogFileNum(2);
        options.setMaxManifestFileSize(4 << 20);
    }

    @Override
    public void close(String store, Options options) {
        cache.close();
    }
}
