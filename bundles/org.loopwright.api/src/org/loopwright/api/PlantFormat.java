package org.loopwright.api;

/**
 * A kind of file that holds a plant as code, and that a compartment can name as its {@code model}. Register it as a service.
 * No plant from such a file is {@linkplain ComputedPlant#open opened} without the user's consent to that file.
 */
public interface PlantFormat {
    /** How the files' names end, in lower case and with the dot. */
    String extension();

    /** One sentence for listings. */
    String description();

    /**
     * Describes the file's plant without running any of its code. The type's id is shown as the block's title.
     *
     * @param content the whole file, which may be kept but not changed
     * @throws org.loopwright.base.InputException if it cannot be read
     */
    PlantType read(byte[] content);

    /** What a runtime node gets in the file's place: as little as {@link #read} needs, and always the same bytes. */
    default byte[] withoutCode(byte[] content) {
        return content;
    }
}
