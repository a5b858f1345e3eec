package io.github.symdirect.cli.input.bytes;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** The formats that are known by their first bytes and cannot be read. */
public final class ForeignFormats {
    private static final int HEAD_BYTES = 128;

    /** {@code start} is a pattern for the first bytes, one to a character. */
    private record Format(String start, String advice) {}

    private static final List<Format> FORMATS = List.of(
            new Format(
                    "\\xd0\\xcf\\x11\\xe0", "an .xls workbook, or one with a password; save it as .xlsx without one"),
            new Format("\\xfd7zXZ", "packed with xz; unpack it first, or pipe it in with xzcat"),
            new Format("7z\\xbc\\xaf", "a 7z archive; unpack it first"),
            new Format(
                    "SQLite format 3\\x00.{52}GP(KG|1[01])",
                    "a GeoPackage, which is an SQLite database; export the layer with ogr2ogr -f CSV"),
            new Format(
                    "SQLite format 3\\x00",
                    "an SQLite database or a GeoPackage; export the table with sqlite3 -csv -header"),
            new Format(
                    "ARROW1\\x00|FEA1\\x00|\\xff{4}..\\x00\\x00.\\x00\\x00\\x00",
                    "an Arrow (Feather) file; save the table as Parquet or CSV"),
            new Format(
                    "II[*+]\\x00|MM\\x00[*+]",
                    "a TIFF image or GeoTIFF raster; save the band as .npy, or as text with gdal_translate -of XYZ"),
            new Format("\\x00\\x00'\\n", "a shapefile; export its attributes with ogr2ogr -f CSV"),
            new Format("\\x89HDF|CDF[\\x01\\x02\\x05]", "an HDF5 or netCDF file; save the variable as .npy"),
            new Format("%PDF-", "a PDF document; save the table as CSV"),
            // A version, the date of the last change, three sizes and two reserved bytes.
            new Format(
                    "[\\x03-\\x05\\x30-\\x32\\x43\\x83\\x8b\\x8e\\xcb\\xf5].[\\x01-\\x0c][\\x01-\\x1f].{8}\\x00\\x00",
                    "a dBASE table (.dbf); export it with ogr2ogr -f CSV, or save it as CSV from a spreadsheet"));

    private ForeignFormats() {}

    /** Refuses such a file by its format's name, with advice. */
    public static void refuse(Source source) throws IOException {
        String head = source.head(HEAD_BYTES);
        // All but PDF have a zero among these bytes, so plain text is spared the patterns.
        if (head.indexOf(0) < 0 && !head.startsWith("%")) {
            return;
        }
        for (Format format : FORMATS) {
            if (Pattern.compile(format.start, Pattern.DOTALL).matcher(head).lookingAt()) {
                throw new IllegalArgumentException("it is " + format.advice);
            }
        }
    }
}
