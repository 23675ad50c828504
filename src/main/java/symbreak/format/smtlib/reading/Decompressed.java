package symbreak.format.smtlib.reading;

import com.github.luben.zstd.ZstdInputStream;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.tukaani.xz.LZMAInputStream;
import org.tukaani.xz.XZInputStream;

/** A decompressing stream whose failures name the file. Only compressed input loads this class. */
final class Decompressed extends BlockStream {
  private static final int ZSTD_LARGEST_WINDOW_LOG = 31;

  private final InputStream decompressor;
  private final String complaint;

  private Decompressed(InputStream decompressor, String complaint) {
    super(decompressor);
    this.decompressor = decompressor;
    this.complaint = complaint;
  }

  static InputStream open(String format, InputStream compressed, String name) throws IOException {
    String complaint = name + ": damaged " + format + " data: ";
    InputStream buffered = new BufferedInputStream(compressed, 1 << 16);
    try {
      // Parallel compressors write several members in a row; all of them belong to the script.
      return new Decompressed(
          switch (format) {
            case "gzip" ->
                GzipCompressorInputStream.builder()
                    .setInputStream(buffered)
                    .setDecompressConcatenated(true)
                    .get();
            case "bzip2" -> new BZip2CompressorInputStream(buffered, true);
            case "xz" -> new XZInputStream(buffered);
            case "lzma" -> new LZMAInputStream(buffered);
            default -> new ZstdInputStream(buffered).setLongMax(ZSTD_LARGEST_WINDOW_LOG);
          },
          complaint);
    } catch (IOException e) {
      throw explained(complaint, e);
    } catch (LinkageError e) {
      throw new IOException(
          name + ": the " + format + " library does not load here; decompress the file first", e);
    }
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    try {
      return decompressor.read(target, offset, length);
    } catch (IOException e) {
      throw explained(complaint, e);
    }
  }

  private static IOException explained(String complaint, IOException cause) {
    String reason = cause instanceof EOFException ? "the file is cut short" : cause.getMessage();
    return new IOException(complaint + reason, cause);
  }
}
