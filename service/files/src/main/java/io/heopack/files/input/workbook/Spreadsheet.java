package io.heopack.files.input.workbook;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import javax.xml.stream.XMLStreamException;

/** A workbook in one of the formats. Its sheets count from 0. */
interface Spreadsheet extends Closeable {
    List<String> names();

    boolean isVisible(int sheet);

    void read(int sheet, SheetCells cells) throws IOException, XMLStreamException;
}
