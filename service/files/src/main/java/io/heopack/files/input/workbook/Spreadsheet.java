package io.heopack.files.input.workbook;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import javax.xml.stream.XMLStreamException;

/** A workbook in one file format. */
interface Spreadsheet extends Closeable {
    /** {@code index} counts from 0. */
    record Sheet(int index, String name, boolean visible) {}

    List<Sheet> sheets();

    /** Adds the sheet's rows until the cells are full. */
    void read(Sheet sheet, SheetCells cells) throws IOException, XMLStreamException;
}
