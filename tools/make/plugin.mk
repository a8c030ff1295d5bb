# The CAD plugin example. It needs Open CASCADE, so `make test` leaves it out.

PLUGIN := $(BUILD)/cad-plugin
OCCT_INCLUDE ?= /usr/include/opencascade
PLUGIN_CXX := $(CXX) -std=c++17 -O1 -Wall -Wextra -Werror -isystem $(OCCT_INCLUDE)
OCCT_GEOMETRY := -lTKG3d -lTKMath -lTKernel
OCCT_FITTING := -lTKGeomAlgo -lTKGeomBase
OCCT_MODELLING := -lTKSTEP -lTKXSBase -lTKOffset -lTKShHealing -lTKTopAlgo $(OCCT_FITTING) -lTKBRep
PLUGIN_HEADERS := $(wildcard c-examples/cad-plugin/*.hpp)

.PHONY: test-plugin need-occt

test-plugin: $(PLUGIN)/host $(PLUGIN)/static_module.so $(PLUGIN)/shared_module.so
	$< data $(PLUGIN)/fitted.step $(filter %.so,$^)

need-occt:
	@$(NEED) g++ occt
	@mkdir -p $(PLUGIN)

$(PLUGIN)/host: c-examples/cad-plugin/host.cpp $(PLUGIN_HEADERS) | need-occt
	$(PLUGIN_CXX) $< $(OCCT_MODELLING) $(OCCT_GEOMETRY) -ldl -pthread -o $@

# GCC's unique symbols would pin the module in memory.
$(PLUGIN)/plugin.o: c-examples/cad-plugin/plugin.cpp $(PLUGIN_HEADERS) include/shinai.h include/shinai.hpp | need-occt
	$(PLUGIN_CXX) -fPIC -fvisibility=hidden -fno-gnu-unique -Iinclude -c $< -o $@

# Hiding the archive's symbols lets two modules carry different releases.
$(PLUGIN)/static_module.so: $(PLUGIN)/plugin.o $(LIB)/libshinai.a
	$(CXX) -shared -Wl,--exclude-libs,ALL,--gc-sections $^ $(OCCT_GEOMETRY) $(SYSTEM_LIBS) -o $@

$(PLUGIN)/shared_module.so: $(PLUGIN)/plugin.o $(LIB)/libshinai.so
	$(CXX) -shared $< $(LINK_SHARED) $(OCCT_GEOMETRY) -o $@
