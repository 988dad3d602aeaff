/* The choice of operations through hochwert.h, and what it does with NULL. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include <hochwert.h>

#define CHECK(condition) \
    if (!(condition)) return printf("line %d: %s\n", __LINE__, #condition), 1

int main(void)
{
    const double in_america[3] = {-100, 40, 0};
    double x = -100, y = 40;
    int status;
    hw_transformer *way;
    hw_operation operation;
    hw_error error;
    struct {
        hw_packet head;
        double values[2];
    } packet = {{HW_FORWARD, 2, 1, 0, NULL}, {9, 50}};

    CHECK(hw_transformer_create("4258", "WGS84", &way, NULL) == HW_OK);
    CHECK(hw_transformer_operation(way, NULL, &operation, NULL) == HW_OK);
    CHECK(strcmp(operation.name, "ETRS89 to WGS 84 (1)") == 0);
    CHECK(operation.accuracy == 1 && operation.codes[0] == 1149 && operation.codes[1] == 0);
    CHECK(hw_transformer_list_operation(way, 0, &operation, NULL) == HW_OK && operation.is_in_use);
    CHECK(hw_transformer_list_operation(way, (size_t)-1, &operation, NULL) == HW_END);

    CHECK(hw_transform_packet(NULL) == HW_ERROR_ARGUMENT);
    CHECK(hw_transform_packet(&packet.head) == HW_ERROR_ARGUMENT);
    packet.head.transformer = way;
    CHECK(hw_transform_packet(&packet.head) == HW_OK && packet.values[1] == 50);

    /* A point that nothing covers adds a warning to the list. */
    CHECK(hw_transformer_warning(way, 0) == NULL);
    CHECK(hw_transform(way, HW_FORWARD, 1, &x, 1, &y, 1, NULL, 0, NULL, NULL) == HW_OK);
    CHECK(strstr(hw_transformer_warning(way, 0), "no operation") && !hw_transformer_warning(way, 1));
    CHECK(hw_transform_packet(&packet.head) == HW_ERROR_POINT);
    CHECK(hw_transformer_operation(way, in_america, &operation, NULL) == HW_OK);
    CHECK(operation.accuracy == -1);

    CHECK(hw_transformer_operation(NULL, NULL, &operation, NULL) == HW_ERROR_ARGUMENT);
    CHECK(hw_transformer_operation(way, NULL, NULL, NULL) == HW_ERROR_ARGUMENT);
    CHECK(hw_transformer_list_operation(NULL, 0, &operation, NULL) == HW_ERROR_ARGUMENT);
    CHECK(hw_transformer_list_operation(way, 0, NULL, NULL) == HW_ERROR_ARGUMENT);
    hw_transformer_free(way);

    CHECK(hw_transformer_create_with("4258", "4326", 1, NULL, NULL, &way, NULL) == HW_OK);
    CHECK(hw_transform(way, HW_FORWARD, 1, &x, 1, &y, 1, NULL, 0, &status, NULL) == HW_ERROR_POINT);
    CHECK(status == HW_POINT_NO_OPERATION && strstr(hw_point_status_text(status), "accuracy"));
    hw_transformer_free(way);

    CHECK(hw_transformer_create_with("4258", "4326", NAN, NULL, NULL, &way, NULL) == HW_ERROR_DEFINITION);
    CHECK(hw_transformer_create_with("4314", "4258", -1, NULL, "./absent.gsb", &way, &error) == HW_ERROR_GRID);
    CHECK(way == NULL && strstr(error.message, "absent.gsb"));

#define CREATE(options) hw_transformer_create_with_options("9989", "25832", options, &way, &error)
    /* pyproj 3.7.2 gives this point in ETRF2000. */
    x = 10, y = 50;
    CHECK(CREATE(" epoch = 2026.5 ; country=Germany;accuracy=0.1; operation=EPSG:10586;") == HW_OK);
    CHECK(hw_transform(way, HW_FORWARD, 1, &x, 1, &y, 1, NULL, 0, NULL, NULL) == HW_OK);
    CHECK(fabs(x - 571665.7608) < 2e-4 && fabs(y - 5539109.1502) < 2e-4);
    hw_transformer_free(way);
    CHECK(CREATE(NULL) == HW_OK && strstr(hw_transformer_warning(way, 0), "epoch"));
    hw_transformer_free(way);
    CHECK(CREATE("epoch=26") == HW_ERROR_DEFINITION && way == NULL);
    CHECK(CREATE("epoch=2026,5") == HW_ERROR_ARGUMENT && strstr(error.message, "comma"));
    CHECK(CREATE("epoch") == HW_ERROR_ARGUMENT && strstr(error.message, "name=value"));
    CHECK(CREATE("year=2026") == HW_ERROR_ARGUMENT && strstr(error.message, "year=2026"));
    CHECK(CREATE("epoch=2026; epoch=2027") == HW_ERROR_ARGUMENT && strstr(error.message, "repeats"));
    CHECK(CREATE("grid=./a;;b.gsb") == HW_ERROR_GRID && strstr(error.message, "a;b.gsb"));
    return 0;
}
